import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http'
import type { Duplex } from 'node:stream'
import { setFlagsFromString } from 'node:v8'
import { WebSocketServer, type WebSocket } from 'ws'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { sameSecret } from '../accounts/secrets'
import { MOST_PLAYERS } from '../fleet/protocol'
import { HttpError } from '../http-error'
import { log } from '../log'
import { refuseUpgrade } from '../sockets'
import type { Monitor } from './monitor'

export const MAX_MESSAGE_BYTES = 1024

export interface Knock {
  request: IncomingMessage
  socket: Duplex
  url: URL
  /** As `Arrival` has it. */
  seat?: number
}

export type Seating = (socket: WebSocket) => void

export interface GamePortOptions {
  /** Throws an `HttpError` to turn the player away. */
  admit(knock: Knock): Promise<Seating>
  /** Whether it is taking players. */
  healthy(): boolean
  monitor: Monitor
  /** Any of these, as a bearer token, reads the metrics and the tick timings. */
  monitorTokens: (string | undefined)[]
  /** Answers every other path. */
  site?: RequestListener
}

/** A game server's one port, not yet listening: players' sockets, `/health`, `/metrics` and `/ticks`. */
export function createGamePort(options: GamePortOptions): Server {
  // Young garbage is then collected between two ticks, well before a tick can run out of room and have to do it.
  setFlagsFromString('--minor-gc-task-trigger=50')
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  const server = createServer((request, response) => {
    answer(options, request, response).catch((error: unknown) => {
      const { status, message: detail } = refusalFor(error)
      response.writeHead(status, { 'content-type': 'application/problem+json' })
      response.end(JSON.stringify({ title: STATUS_CODES[status], status, detail }))
    })
  })
  server.on('upgrade', async (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    try {
      const url = urlOf(request)
      if (url.searchParams.get('protocol') !== String(GAME_PROTOCOL_VERSION))
        throw new HttpError(400, `This game server speaks protocol ${GAME_PROTOCOL_VERSION}.`)
      const seating = await options.admit({ request, socket, url, seat: seatIn(url) })
      sockets.handleUpgrade(request, socket, head, seating)
    } catch (error) {
      const { status, message } = refusalFor(error)
      refuseUpgrade(socket, status, message)
    }
  })
  return server
}

async function answer(options: GamePortOptions, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { pathname } = urlOf(request)
  if (pathname === '/health') {
    if (!options.healthy()) throw new HttpError(503, 'This server is not taking players.')
    return void response.writeHead(200, { 'content-type': 'application/json' }).end('{"status":"ok"}')
  }
  if (pathname !== '/metrics' && pathname !== '/ticks') {
    if (options.site) return options.site(request, response)
    throw new HttpError(404, 'This is a Worldloom game server. Players come in through the studio.')
  }
  if (
    !options.monitorTokens.some((token) => sameSecret(request.headers.authorization ?? '', token && `Bearer ${token}`))
  )
    throw new HttpError(401, 'Send this server’s WORLDLOOM_METRICS_TOKEN, or its key, as a bearer token.')
  if (pathname === '/metrics') await options.monitor.sendMetrics(response)
  else if (!options.monitor.streamTicks(response)) throw new HttpError(429, 'Too many are reading the tick timings.')
}

function urlOf({ url = '' }: IncomingMessage): URL {
  if (!URL.canParse(url, 'http://game-server')) throw new HttpError(400, 'That is no path.')
  return new URL(url, 'http://game-server')
}

function seatIn({ searchParams }: URL): number | undefined {
  if (!searchParams.has('seat')) return undefined
  const seat = Number(searchParams.get('seat'))
  if (Number.isInteger(seat) && seat >= 0 && seat <= 100 * MOST_PLAYERS) return seat
  throw new HttpError(400, 'That is no seat.')
}

function refusalFor(error: unknown): HttpError {
  if (error instanceof HttpError) return error
  log.error({ err: error }, 'A request to the game server failed')
  return new HttpError(503, 'The game server cannot load this release or draft.')
}
