import { createServer, type IncomingMessage } from 'node:http'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { setFlagsFromString } from 'node:v8'
import { WebSocketServer, type WebSocket } from 'ws'
import { Studio } from '../../engine/client/studio'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { sameSecret } from '../accounts/secrets'
import { listen } from '../listen'
import { log } from '../log'
import { refuseUpgrade } from '../sockets'
import { cachedOnDisk } from './build-cache'
import { PLAYER_HEADER, PLAYTEST_CHANNEL, type GameServerOptions, type PlayerIdentity } from './contract'
import { HostedChannel } from './hosted-channel'
import { SavedPlayers } from './saved-players'
import { seatPlayer } from './seat-player'
import { SharedPlaytest } from './shared-playtest'

const MAX_MESSAGE_BYTES = 1024
const STOP_WHEN_EMPTY_MS = 60_000

type Seating = (socket: WebSocket, identity: PlayerIdentity) => void

interface Slot {
  game: Promise<HostedChannel | SharedPlaytest>
  players: number
  idle?: NodeJS.Timeout
}

/** Hosts any published channel, or a draft's playtest, from when its first player arrives until a while after its last has left. */
export class GameServer {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  private readonly slots = new Map<string, Slot>()
  /** By the channel's path. They outlast its game, if the studio has not taken them yet. */
  private readonly players = new Map<string, SavedPlayers>()
  private readonly studio: Studio

  constructor(private readonly options: GameServerOptions) {
    this.studio = new Studio(options.studioUrl, options.key)
  }

  /** On loopback. Resolves with the port. */
  listen(): Promise<number> {
    // Young garbage is then collected between two ticks, well before a tick can run out of room and have to do it.
    setFlagsFromString('--minor-gc-task-trigger=50')
    const server = createServer((_request, response) => response.writeHead(426).end())
    server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy())
      this.admit(request, socket, head).catch((error: unknown) => {
        log.error({ err: error }, 'A game could not be hosted')
        refuseUpgrade(socket, 503, 'The game server cannot load this release or draft.')
      })
    })
    return listen(server, 0, '127.0.0.1')
  }

  async savePlayers(): Promise<void> {
    await Promise.all([...this.players.values()].map((players) => players.save()))
  }

  private playersOf(path: string): SavedPlayers {
    if (!this.players.has(path)) this.players.set(path, new SavedPlayers(this.studio, path))
    return this.players.get(path)!
  }

  private async admit(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${this.options.key}`))
      return refuseUpgrade(socket, 401, 'Players come in through the studio.')
    const url = new URL(request.url ?? '', 'http://game-server')
    if (url.searchParams.get('protocol') !== String(GAME_PROTOCOL_VERSION))
      return refuseUpgrade(socket, 400, `This game server speaks protocol ${GAME_PROTOCOL_VERSION}.`)
    const [, kind, world, name] = url.pathname.split('/')
    const identity = JSON.parse(decodeURIComponent(String(request.headers[PLAYER_HEADER]))) as PlayerIdentity
    const seat = await (kind === 'playtest'
      ? this.enterPlaytest(world, name, socket)
      : this.enterChannel(world, name, socket))
    this.sockets.handleUpgrade(request, socket, head, (webSocket) => seat(webSocket, identity))
  }

  private async enterChannel(world: string, name: string, socket: Duplex): Promise<Seating> {
    const path = `/worlds/${world}/channels/${name}`
    const readBlob = cachedOnDisk(join(this.options.cacheFolder, world), this.studio.blobsOf(world))
    const running = this.slots.has(path)
    const channel = await this.occupy(path, socket, () => HostedChannel.open({ studio: this.studio, path, readBlob }))
    // Someone who has just published expects to join that release.
    if (running) await channel.catchUp()
    const { host } = channel
    return (webSocket, identity) => void seatPlayer(webSocket, host.join.bind(host), identity, this.playersOf(path))
  }

  private async enterPlaytest(world: string, draft: string, socket: Duplex): Promise<Seating> {
    const path = `/worlds/${world}/channels/${PLAYTEST_CHANNEL}${draft === world ? '' : `-${draft}`}`
    const playtest = await this.occupy(path, socket, (forget) =>
      SharedPlaytest.open(this.options, draft, this.playersOf(path), forget),
    )
    return (webSocket, identity) => playtest.seat(webSocket, identity)
  }

  /** Opens the game unless it is running, and keeps it running for as long as the socket is open. */
  private occupy<Game extends Awaited<Slot['game']>>(
    path: string,
    socket: Duplex,
    open: (forget: () => void) => Promise<Game>,
  ): Promise<Game> {
    const forget = (): void => void (this.slots.get(path) === slot && this.slots.delete(path))
    const slot: Slot = this.slots.get(path) ?? { game: open(forget), players: 0 }
    this.slots.set(path, slot)
    slot.game.catch(forget)

    slot.players++
    clearTimeout(slot.idle)
    socket.once('close', () => {
      if (--slot.players > 0) return
      slot.idle = setTimeout(() => {
        forget()
        if (!this.slots.has(path) && this.players.get(path)?.idle) this.players.delete(path)
        slot.game.then((game) => game.stop(), forget)
      }, STOP_WHEN_EMPTY_MS)
    })
    return slot.game as Promise<Game>
  }
}
