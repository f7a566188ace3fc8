import { createHmac } from 'node:crypto'
import { createServer, type IncomingHttpHeaders } from 'node:http'
import { text } from 'node:stream/consumers'
import { listen } from '../listen'

export interface Call {
  path: string
  headers: IncomingHttpHeaders
  body: string
}

export interface Receiver {
  url: string
  calls: Call[]
  /** What the next calls are answered with, and after them 200. `silence` is no answer. */
  answers: (number | 'silence')[]
  close(): void
}

/** Takes webhook calls, on loopback. */
export async function startReceiver(): Promise<Receiver> {
  const [calls, answers]: [Receiver['calls'], Receiver['answers']] = [[], []]
  const server = createServer(async (request, response) => {
    calls.push({ path: request.url!, headers: request.headers, body: await text(request) })
    const answer = answers.shift() ?? 200
    if (answer !== 'silence') response.writeHead(answer, { location: '/elsewhere' }).end()
  })
  const url = `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`
  return { url, calls, answers, close: () => server.close().closeAllConnections() }
}

/** As the manual tells a receiver to check. */
export function isSignedWith(secret: string, { headers, body }: Call): boolean {
  const signature = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'))
    .update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`)
    .digest('base64')
  return headers['webhook-signature'] === `v1,${signature}`
}
