import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'

const FORWARDED_HEADERS = ['connection', 'upgrade', 'sec-websocket-key', 'sec-websocket-version']

/** A request for a socket that has not been answered yet. */
export interface Caller {
  request: IncomingMessage
  socket: Duplex
  head: Buffer
}

/** Passes a socket on, byte for byte, with `headers` in place of the caller's own credentials. */
export function tunnel({ request, socket, head }: Caller, upstream: Duplex, headers: Record<string, string>): void {
  upstream.on('error', () => socket.destroy())
  if (socket.destroyed) return void upstream.destroy()
  const lines = [
    `GET ${request.url} HTTP/1.1`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
    ...FORWARDED_HEADERS.map((name) => `${name}: ${request.headers[name] ?? ''}`),
  ]
  upstream.write(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`), head]))
  socket.on('close', () => upstream.destroy())
  socket.pipe(upstream).pipe(socket)
}
