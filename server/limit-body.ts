import type { Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { HttpError } from './http-error'

const MB = 2 ** 20

/** Throws if the body is longer. One that does not state its length is read first, up to the limit. */
export async function limitBody(http: Context, maxSize: number): Promise<void> {
  const refuse = (): never => {
    throw new HttpError(413, `This call takes ${maxSize < MB ? `${maxSize} bytes` : `${maxSize / MB} MB`} at most.`)
  }
  const length = http.req.header('content-length')
  // The body is left untouched, so that the server can discard it and keep the connection.
  if (length !== undefined) return Number(length) > maxSize ? refuse() : undefined
  // To put back what it has read, Hono copies the request, and the Node server's stand-in for one cannot be copied.
  const { url, method, headers, body, signal } = http.req.raw
  http.req.raw = new Request(url, { method, headers, body, signal, duplex: 'half' } as RequestInit)
  await bodyLimit({ maxSize, onError: refuse })(http, async () => undefined)
}
