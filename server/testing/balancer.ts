import { once } from 'node:events'
import { createServer, request as forward, type IncomingMessage, type ServerResponse } from 'node:http'
import { connect, type Socket } from 'node:net'
import { pipeline, type Duplex } from 'node:stream'
import { listen } from '../listen'

export interface Balancer {
  url: string
  stop(): Promise<void>
}

const ignore = (): void => undefined

/** Round robin on loopback, for each request and socket, with no stickiness. It skips a node that does not answer. */
export async function startBalancer(nodeUrls: () => string[]): Promise<Balancer> {
  let turn = 0
  const upgraded = new Set<Duplex>()

  async function nextNode(): Promise<Socket | undefined> {
    const urls = nodeUrls()
    const first = turn++
    for (let skipped = 0; skipped < urls.length; skipped++) {
      const { port } = new URL(urls[(first + skipped) % urls.length])
      const node = connect({ host: '127.0.0.1', port: Number(port), noDelay: true }).on('error', ignore)
      if (await once(node, 'connect').catch(ignore)) return node
    }
  }

  async function passRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const node = await nextNode()
    if (!node) return void response.writeHead(502).end()
    const { method, url: path, headers } = request
    const onward = forward({ method, path, headers, createConnection: () => node }, (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode!, answer.headers), ignore),
    )
    onward.on('error', () => (response.headersSent ? response.destroy() : response.writeHead(502).end()))
    response.on('close', () => node.destroy())
    request.pipe(onward)
  }

  async function passUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    upgraded.add(socket.on('error', ignore).on('close', () => upgraded.delete(socket)))
    const node = await nextNode()
    if (!node) return void socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n')
    const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`)
    node.write(`${request.method} ${request.url} HTTP/1.1\r\n${headers.join('')}\r\n`)
    node.write(head)
    pipeline(socket, node, ignore)
    pipeline(node, socket, ignore)
  }

  const server = createServer((request, response) => void passRequest(request, response))
  server.on('upgrade', (request, socket, head) => void passUpgrade(request, socket, head))
  server.keepAliveTimeout = 65_000
  return {
    url: `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`,
    async stop() {
      for (const socket of upgraded) socket.destroy()
      await new Promise((resolve) => server.close(resolve).closeAllConnections())
    },
  }
}
