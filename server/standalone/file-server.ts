import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Signal } from '../../engine/world/signal'
import { checkOrigin } from '../accounts/origin'
import { createGamePort } from '../game/game-port'
import { HostedChannel } from '../game/hosted-channel'
import { Monitor } from '../game/monitor'
import { SavedPlayers } from '../game/saved-players'
import { GuestPasses } from '../guests/guest-passes'
import { HttpError } from '../http-error'
import { listen, localUrl } from '../listen'
import { messageOf, OperatorError } from '../operator-error'
import type { Settings } from '../settings'
import { FileReleases } from './file-releases'
import { openGameFolder } from './game-folder'
import { createGameSite } from './game-site'

const LOOK_EVERY_MS = 250

export interface FileServerOptions {
  settings: Settings
  file: string
  /** Of its folder. */
  name: string
  capacity: number
}

export interface FileServer {
  url: string
  folder: string
  game: HostedChannel
  /** Why a file that replaced the running one cannot be read. */
  refused: Signal<string>
  /** Resolves with whether everyone was saved. */
  drain(patienceMs: number): Promise<boolean>
}

/** A server with no studio. It runs a build file for guests, and takes up whatever replaces that file. */
export async function startFileServer({ settings, file, name, capacity }: FileServerOptions): Promise<FileServer> {
  const releases = new FileReleases(file)
  await releases.look()
  const folder = join(settings.dataFolder, 'games', name)
  const kept = await openGameFolder(folder)
  const game = new HostedChannel(releases, new SavedPlayers(kept.players), capacity)
  await game.catchUp()
  if (game.version === undefined) throw new OperatorError(`${file} cannot be run. ${game.failure?.reason ?? ''}`)

  const monitor = new Monitor()
  monitor.watch(game, { world: name, channel: 'file' })
  const passes = new GuestPasses(kept.secret, 'guests')
  const healthy = (): boolean => game.version !== undefined && !game.closing
  const site = await createGameSite({
    settings,
    releases,
    passes,
    place(player) {
      if (!healthy()) throw new HttpError(503, 'This server is starting or stopping.')
      const { playing } = game.players
      if (playing.size >= capacity && !playing.has(player.id))
        throw new HttpError(503, 'This game is full. Try again in a while.')
      return { server: name, ticket: passes.ticketFor(player, name) }
    },
  })
  const port = createGamePort({
    site,
    monitor,
    healthy,
    monitorTokens: [settings.metricsToken],
    async admit({ request, url }) {
      const { host = '', origin } = request.headers
      if (origin) checkOrigin(new Headers({ host, origin }), settings.publicUrl)
      const player = passes.admit(url.searchParams.get('ticket') ?? '')
      return (socket) => game.seat(socket, player)
    },
  })
  const bound = await listen(port, settings.port, settings.host)

  const refused = new Signal<string>()
  async function follow(): Promise<void> {
    while (!game.closing) {
      await sleep(LOOK_EVERY_MS)
      await releases.look().catch((error: unknown) => {
        game.counts.refusals++
        refused.emit(messageOf(error))
      })
      await game.catchUp()
    }
  }
  void follow()

  async function drain(patienceMs: number): Promise<boolean> {
    game.closing = true
    game.players.evictAll('draining')
    const saved = await game.players.flush(patienceMs)
    game.stop()
    await kept.close()
    return saved
  }
  return { url: settings.publicUrl ?? localUrl(settings.host, bound), folder, game, refused, drain }
}
