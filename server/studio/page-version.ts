import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import { BUILD_HEADER, OLDEST_PROTOCOL, PROTOCOL, PROTOCOL_HEADER, UPGRADE_REQUIRED } from '../../engine/client/version'
import { HttpError } from '../http-error'
import { PACKAGE_ROOT } from '../package-root'

/** Refuses a page that this studio cannot talk to. Scripts and plain y-websocket clients name no protocol. */
export function checkProtocol(named: string | null | undefined): void {
  if (named === null || named === undefined) return
  if (!/^\d{1,6}$/.test(named)) throw new HttpError(400, 'The protocol must be a whole number.')
  const refuse = (detail: string): HttpError => new HttpError(UPGRADE_REQUIRED, detail, { protocol: PROTOCOL })
  if (Number(named) < OLDEST_PROTOCOL) throw refuse('Worldloom has been updated. Reload this page to carry on.')
  if (Number(named) > PROTOCOL)
    throw refuse('The studio is older than this page. It may be in the middle of an update.')
}

/** Checks a page's protocol, and tells it which build of the pages this node serves. */
export function pageVersions(): MiddlewareHandler {
  const file = join(PACKAGE_ROOT, '.next', 'BUILD_ID')
  const build = existsSync(file) && readFileSync(file, 'utf8').trim()
  return async (http, next) => {
    const named = http.req.header(PROTOCOL_HEADER)
    checkProtocol(named)
    await next()
    // From a cache, it would name the build of the day that it was stored.
    const cached = http.res.headers.get('cache-control')?.includes('max-age')
    if (named && build && !cached) http.header(BUILD_HEADER, build)
  }
}
