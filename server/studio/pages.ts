import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { PACKAGE_ROOT } from '../package-root'
import { pageHeaders } from './page-headers'

export interface Pages {
  handle(request: IncomingMessage, response: ServerResponse): void
  /** The socket that reloads pages in development. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void
  close(): Promise<void>
}

export async function startPages(dev: boolean, hostname: string, port: number, publicUrl?: string): Promise<Pages> {
  Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' })
  const { default: next } = await import('next')
  // Next listens for upgrades on whichever server it finds, and would close ours. It gets one that only we emit on.
  const httpServer = createServer()
  const app = next({ dev, dir: PACKAGE_ROOT, hostname, port, httpServer, quiet: !dev })
  await app.prepare()
  const handle = app.getRequestHandler()
  const addHeaders = await pageHeaders(dev, publicUrl)
  return {
    handle(request, response) {
      addHeaders(request, response)
      void handle(request, response)
    },
    upgrade: (request, socket, head) => httpServer.emit('upgrade', request, socket, head) || socket.destroy(),
    close: () => app.close(),
  }
}
