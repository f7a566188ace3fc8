import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { ApiError, Studio } from '../../engine/client/studio'
import { hashSecret } from '../accounts/secrets'
import { seatedId, TICKET_MS } from '../fleet/protocol'
import { readTicket } from '../fleet/ticket'
import { HttpError } from '../http-error'
import { listen, localUrl } from '../listen'
import { messageOf, OperatorError } from '../operator-error'
import type { Settings } from '../settings'
import { BuildCache } from './build-cache'
import { FleetMember } from './fleet-member'
import { createGamePort, type Knock, type Seating } from './game-port'
import { Monitor } from './monitor'
import { StoredFile } from './stored-file'

const ASKING_MS = 5000
const CATCHING_UP_MS = 3000

export interface KeyedServerOptions {
  settings: Settings
  studioUrl: string
  key: string
  /** From the port that it gets. */
  nameFor(port: number): string
  capacity: number
  cacheBytes: number
}

export interface KeyedServer {
  member: FleetMember
  name: string
  url: string
  channel: string
}

const scopeSchema = z.object({ world: z.string(), channel: z.string(), keyDigest: z.string() })
type Scope = z.infer<typeof scopeSchema>

/** A server anywhere, which follows its key's channel. Players come straight to it, with a ticket from the studio. */
export async function startKeyedServer(options: KeyedServerOptions): Promise<KeyedServer> {
  const { settings, key, capacity } = options
  const [studio, monitor, keyHash] = [new Studio(options.studioUrl, key), new Monitor(), hashSecret(key)]
  let running: KeyedServer | undefined = undefined
  const healthy = (): boolean => running?.member.game.version !== undefined && !running.member.game.closing
  const gamePort = createGamePort({
    monitor,
    monitorTokens: [key, settings.metricsToken],
    healthy,
    async admit(knock) {
      if (!healthy()) throw new HttpError(503, 'This server is starting or stopping.')
      return admit(running!, keyHash, knock)
    },
  })

  const port = await listen(gamePort, settings.port, settings.host)
  const [name, url] = [options.nameFor(port), settings.publicUrl ?? localUrl(settings.host, port)]
  const home = join(settings.dataFolder, 'servers', name)
  const cache = await BuildCache.open(join(home, 'parts'), options.cacheBytes).catch((error: unknown) => {
    throw new OperatorError(`Cannot keep builds in ${home}: ${messageOf(error)}. Set WORLDLOOM_DATA to another folder.`)
  })
  const { world, channel } = await findScope(studio, keyHash, new StoredFile(join(home, 'key.json'), scopeSchema))
  const folder = join(home, `${world}-${channel}`)
  const member = await FleetMember.start({ studio, world, channel, name, folder, cache, monitor, url, capacity })
  return (running = { member, name, url, channel })
}

/** The key's world and channel: from the studio, or while that is down, as it last gave them. */
async function findScope(studio: Studio, keyHash: string, file: StoredFile<Scope>): Promise<Scope> {
  // The hash itself signs tickets, so it stays off the disk.
  const keyDigest = hashSecret(keyHash)
  try {
    const { world, channel } = await studio.json<Scope>('GET', '/server-key', undefined, AbortSignal.timeout(ASKING_MS))
    const scope = scopeSchema.parse({ world, channel, keyDigest })
    await file.write(scope)
    return scope
  } catch (error) {
    if (error instanceof ApiError && error.final) throw new OperatorError(`The studio says: ${error.message}`)
    const known = await file.read()
    if (known?.keyDigest === keyDigest) return known
    const cause = error instanceof SyntaxError || error instanceof z.ZodError ? 'That is no studio.' : messageOf(error)
    throw new OperatorError(`${cause} A server needs its studio the first time that it starts.`)
  }
}

async function admit({ member, name }: KeyedServer, keyHash: string, { request, url, seat }: Knock): Promise<Seating> {
  const ticket = readTicket(url.searchParams.get('ticket') ?? '', keyHash)
  if (ticket?.server !== name) throw new HttpError(401, 'This takes a ticket for this server, from the studio.')
  if ((request.headers.origin ?? ticket.origin) !== ticket.origin)
    throw new HttpError(403, 'This ticket was given to another site’s page.')
  const { player, issuedAt } = ticket
  const { game, trouble } = member
  // While the studio cannot give a new ticket, an old one lets back in a player who has never left this server.
  const stranded = trouble !== undefined && game.players.holds(player.many ? seatedId(player.id, seat ?? 0) : player.id)
  if (member.now - issuedAt > TICKET_MS && !stranded) throw new HttpError(401, 'This ticket has expired.')
  // Someone who has just published expects to join that release.
  if (trouble === undefined) await Promise.race([game.catchUp(), sleep(CATCHING_UP_MS)])
  return (socket) => game.seat(socket, { ...player, seat, admittedAt: issuedAt })
}
