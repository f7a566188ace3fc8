import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { Studio } from '../../engine/client/studio'
import { sameSecret } from '../accounts/secrets'
import { STUDIO_SERVER } from '../fleet/protocol'
import { HttpError } from '../http-error'
import { listen } from '../listen'
import { log } from '../log'
import { BuildCache } from './build-cache'
import { PLAYER_HEADER, type GameServerOptions, type PlayerIdentity } from './contract'
import { FleetMember, JOURNAL_FILE } from './fleet-member'
import { createGamePort, type Knock, type Seating } from './game-port'
import { Monitor } from './monitor'
import { SharedPlaytest } from './shared-playtest'

const STOP_WHEN_EMPTY_MS = 60_000

type Game = FleetMember | SharedPlaytest

interface Slot {
  game: Promise<Game>
  players: number
  idle?: NodeJS.Timeout
}

/** The server beside the studio. It hosts any channel, or a draft's playtest, from its first player until a while after its last. */
export class GameServer {
  private readonly slots = new Map<string, Slot>()
  /** By slot. The next game there waits, since both would write the same files. */
  private readonly endings = new Map<string, Promise<unknown>>()
  private readonly monitor = new Monitor()
  private readonly studio: Studio
  private readonly cache: Promise<BuildCache>

  constructor(private readonly options: GameServerOptions) {
    this.studio = new Studio(options.studioUrl, options.key)
    this.cache = BuildCache.open(join(options.cacheFolder, 'parts'))
  }

  /** On loopback. Resolves with the port. */
  async listen(): Promise<number> {
    await this.cache
    await this.resumeChannels()
    const port = createGamePort({
      admit: (knock) => this.admit(knock),
      healthy: () => true,
      monitor: this.monitor,
      monitorTokens: [this.options.key],
    })
    return listen(port, 0, '127.0.0.1')
  }

  /** Saves everyone, or else leaves them on disk for the next start. */
  async drain(): Promise<void> {
    await Promise.allSettled([...this.slots.values()].map(async ({ game }) => (await game).drain(0)))
  }

  /** Those that were running when this server last ended, and may have players to save. */
  private async resumeChannels(): Promise<void> {
    const folder = join(this.options.cacheFolder, 'channels')
    for (const name of await readdir(folder).catch(() => [])) {
      const [world, channel] = name.split('-')
      if (existsSync(join(folder, name, JOURNAL_FILE)))
        this.enterChannel(world, Buffer.from(channel, 'hex').toString()).catch((error: unknown) =>
          log.error({ err: error, world }, 'A channel could not be resumed'),
        )
    }
  }

  private async admit({ request, socket, url, seat }: Knock): Promise<Seating> {
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${this.options.key}`))
      throw new HttpError(401, 'Players come in through the studio.')
    const [, kind, world, name] = url.pathname.split('/')
    const identity = JSON.parse(decodeURIComponent(String(request.headers[PLAYER_HEADER]))) as PlayerIdentity
    if (kind === 'playtest') {
      const playtest = await this.occupy(url.pathname, socket, (forget) =>
        SharedPlaytest.open(this.options, world, name, forget),
      )
      return (webSocket) => playtest.seat(webSocket, { ...identity, seat })
    }
    const { game } = await this.enterChannel(world, name, socket)
    // Someone who has just published expects to join that release.
    await game.catchUp()
    if (game.version === undefined) throw new HttpError(503, game.failure?.reason ?? 'The release cannot be loaded.')
    return (webSocket) => game.seat(webSocket, { ...identity, seat })
  }

  private enterChannel(world: string, channel: string, socket?: Duplex): Promise<FleetMember> {
    const { studio, monitor, options } = this
    // Not every file system tells `Live` from `live`.
    const folder = join(options.cacheFolder, 'channels', `${world}-${Buffer.from(channel).toString('hex')}`)
    const common = { studio, monitor, world, channel, folder, name: STUDIO_SERVER }
    return this.occupy(folder, socket, async (onDisplaced) =>
      FleetMember.start({ ...common, cache: await this.cache, onDisplaced }),
    )
  }

  /** Opens the game unless it is running, and keeps it running for as long as the socket is open. */
  private occupy<G extends Game>(
    key: string,
    socket: Duplex | undefined,
    open: (forget: () => void) => Promise<G>,
  ): Promise<G> {
    const forget = (): void => void (this.slots.get(key) === slot && this.slots.delete(key))
    const slot: Slot = this.slots.get(key) ?? {
      game: Promise.resolve(this.endings.get(key)).then(() => open(forget)),
      players: 0,
    }
    this.slots.set(key, slot)
    slot.game.catch(forget)

    const endIfSaved = (game: Game): void => {
      if (slot.players > 0 || this.slots.get(key) !== slot) return
      if (!game.players.idle) return endLater()
      forget()
      this.endings.set(
        key,
        game.drain(0).then(() => this.endings.delete(key)),
      )
    }
    const endLater = (): void => {
      clearTimeout(slot.idle)
      slot.idle = setTimeout(() => slot.game.then(endIfSaved, forget), STOP_WHEN_EMPTY_MS)
    }
    if (socket && !socket.destroyed) {
      slot.players++
      socket.once('close', () => --slot.players === 0 && endLater())
    } else endLater()
    return slot.game as Promise<G>
  }
}
