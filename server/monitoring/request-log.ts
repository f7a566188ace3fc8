import { randomUUID } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { MiddlewareHandler } from 'hono'
import { log } from '../log'
import { requestSeconds } from './metrics'

export const REQUEST_ID_HEADER = 'x-request-id'
/** nginx's, for a caller that left before the answer had been sent. */
const ABANDONED = 499

const patterns = new WeakMap<object, string>()

/** Tells `observeRequest` which route answered. */
export const notePattern: MiddlewareHandler = (http, next) => {
  const { incoming } = (http.env ?? {}) as { incoming?: IncomingMessage }
  const route = http.req.matchedRoutes.find(({ method }) => method !== 'ALL')
  if (incoming && route) patterns.set(incoming, route.path)
  return next()
}

/** Gives a request an id, and logs and times it. Only its route's pattern is kept, since a path may hold a secret. */
export function observeRequest(request: IncomingMessage, response: ServerResponse): void {
  const startedAt = performance.now()
  const { method, url = '' } = request
  const given = String(request.headers[REQUEST_ID_HEADER] ?? '')
  const id = (request.headers[REQUEST_ID_HEADER] = /^[\w-]{8,64}$/.test(given) ? given : randomUUID())
  response.setHeader(REQUEST_ID_HEADER, id)
  response.once('close', () => {
    const ms = performance.now() - startedAt
    const route = patterns.get(request) ?? (url.startsWith('/api/') ? '/api/*' : '/*')
    const status = response.writableEnded ? response.statusCode : ABANDONED
    requestSeconds.observe({ method, route, status }, ms / 1000)
    log[status === 500 ? 'warn' : 'debug']({ request: id, method, route, status, ms: +ms.toFixed(1) }, 'Request')
  })
}
