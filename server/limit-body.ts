import type { Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { HttpError } from './http-error'

const MB = 2 ** 20

/** Throws if the body is longer. One that does not state its length is read first, up to the limit. */
export async function limitBody(http: Context, maxSize: number): Promise<void> {
  const { raw } = http.req
  // To put back what it has read, Hono copies the request, and the Node server's stand-in for one cannot be copied.
  if (!raw.headers.has('content-length')) {
    const { method, headers, body, signal } = raw
    http.req.raw = new Request(raw.url, { method, headers, body, signal, duplex: 'half' } as RequestInit)
  }
  const onError = (): never => {
    throw new HttpError(413, `This call takes ${maxSize < MB ? `${maxSize} bytes` : `${maxSize / MB} MB`} at most.`)
  }
  await bodyLimit({ maxSize, onError })(http, async () => undefined)
}
