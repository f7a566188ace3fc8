import { STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import type { WebSocket } from 'ws'
import { HttpError } from './http-error'
import { log } from './log'

export const PING_INTERVAL_MS = 20_000
/** Between two of ours. Each is answered at once, whether or not its sender reads the answers. */
export const MAX_PINGS = 1000

/** Before the upgrade, so that the client sees a failure rather than a connection that opens and closes. */
export function refuseUpgrade(socket: Duplex, status: number, detail: string): void {
  const body = JSON.stringify({ title: STATUS_CODES[status], status, detail })
  const headers = [
    'Connection: close',
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ]
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...headers, '', body].join('\r\n'), () => socket.destroy())
}

/** For whatever was thrown while it was being let in. */
export function refuseFor(socket: Duplex, error: unknown): void {
  if (error instanceof HttpError) return refuseUpgrade(socket, error.status, error.message)
  log.error({ err: error }, 'A socket could not be opened')
  refuseUpgrade(socket, 503, 'The studio cannot open this socket now.')
}

/** Ends a socket whose other end has gone without a word, or floods it with pings. */
export function keepAlive(socket: WebSocket): void {
  let heard = true
  let pings = 0
  const timer = setInterval(() => {
    pings = 0
    // Nothing is heard from a socket that is not being read.
    if (!heard && !socket.isPaused) return socket.terminate()
    heard = false
    socket.ping()
  }, PING_INTERVAL_MS)
  socket.on('ping', () => ++pings > MAX_PINGS && socket.terminate())
  socket.on('pong', () => (heard = true))
  socket.on('message', () => (heard = true))
  socket.on('close', () => clearInterval(timer))
  // A close event follows every error.
  socket.on('error', () => undefined)
}

/** A reader that falls `limit` bytes behind is dropped, so that it cannot grow the server's memory. */
export function sendBounded(socket: WebSocket, message: Uint8Array | string, limit: number): void {
  if (socket.bufferedAmount > limit) socket.terminate()
  else if (socket.readyState === socket.OPEN) socket.send(message)
}
