import { createServer, type IncomingMessage } from 'node:http'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import { Studio } from '../../engine/client/studio'
import type { GameHost } from '../../engine/game/host'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { sameSecret } from '../accounts/secrets'
import { listen } from '../listen'
import { log } from '../log'
import { keepAlive, refuseUpgrade, sendBounded } from '../sockets'
import { cachedOnDisk } from './build-cache'
import { PLAYER_HEADER, type GameServerOptions } from './contract'
import { HostedChannel } from './hosted-channel'

const MAX_MESSAGE_BYTES = 1024
const MAX_SEND_BACKLOG = 2 ** 20
const CONGESTED_BYTES = 2 ** 15
const STOP_WHEN_EMPTY_MS = 60_000
const POLICY_VIOLATION = 1008

interface Slot {
  channel: Promise<HostedChannel>
  players: number
  idle?: NodeJS.Timeout
}

/** Hosts any published channel from when its first player arrives until a while after its last has left. */
export class GameServer {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  private readonly slots = new Map<string, Slot>()
  private readonly studio: Studio

  constructor(private readonly options: GameServerOptions) {
    this.studio = new Studio(options.studioUrl, options.key)
  }

  /** On loopback. Resolves with the port. */
  listen(): Promise<number> {
    const server = createServer((_request, response) => response.writeHead(426).end())
    server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy())
      this.admit(request, socket, head).catch((error: unknown) => {
        log.error({ err: error }, 'A channel could not be hosted')
        refuseUpgrade(socket, 503, 'The game server cannot load this channel’s release.')
      })
    })
    return listen(server, 0, '127.0.0.1')
  }

  private async admit(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${this.options.key}`))
      return refuseUpgrade(socket, 401, 'Players come in through the studio.')
    const url = new URL(request.url ?? '', 'http://game-server')
    if (url.searchParams.get('protocol') !== String(GAME_PROTOCOL_VERSION))
      return refuseUpgrade(socket, 400, `This game server speaks protocol ${GAME_PROTOCOL_VERSION}.`)
    const [, , world, name] = url.pathname.split('/')
    const { host } = await this.enter(world, name, socket)
    const playerName = decodeURIComponent(String(request.headers[PLAYER_HEADER]))
    this.sockets.handleUpgrade(request, socket, head, (webSocket) => seat(webSocket, host, playerName))
  }

  private async enter(world: string, name: string, socket: Duplex): Promise<HostedChannel> {
    const path = `/worlds/${world}/channels/${name}`
    const readBlob = cachedOnDisk(join(this.options.cacheFolder, world), this.studio.blobsOf(world))
    const running = this.slots.get(path)
    const slot = running ?? { channel: HostedChannel.open({ studio: this.studio, path, readBlob }), players: 0 }
    this.slots.set(path, slot)
    const forget = (): void => void (this.slots.get(path) === slot && this.slots.delete(path))
    slot.channel.catch(forget)

    slot.players++
    clearTimeout(slot.idle)
    socket.once('close', () => {
      if (--slot.players > 0) return
      slot.idle = setTimeout(() => {
        forget()
        slot.channel.then((channel) => channel.stop(), forget)
      }, STOP_WHEN_EMPTY_MS)
    })

    const channel = await slot.channel
    // Someone who has just published expects to join that release.
    if (running) await channel.catchUp()
    return channel
  }
}

function seat(socket: WebSocket, host: GameHost, playerName: string): void {
  keepAlive(socket)
  const place = host.join(playerName, {
    send: (bytes) => sendBounded(socket, bytes, MAX_SEND_BACKLOG),
    congested: () => socket.bufferedAmount > CONGESTED_BYTES,
  })
  socket.on('close', () => place.leave())
  socket.on('message', (data: Buffer) => {
    try {
      place.receive(data)
    } catch {
      socket.close(POLICY_VIOLATION, 'That message is not part of the game’s protocol.')
    }
  })
}
