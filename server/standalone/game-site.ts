import { readFile } from 'node:fs/promises'
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { compress } from 'hono/compress'
import type { Placement } from '../../engine/client/game-session'
import { describeIssues } from '../../engine/world/content'
import { clientAddress } from '../client-address'
import type { PlayerIdentity } from '../game/contract'
import { GuestLimit } from '../guests/guest-limit'
import { newGuestSchema, type GuestPasses } from '../guests/guest-passes'
import { HttpError, problem } from '../http-error'
import { limitBody } from '../limit-body'
import { log } from '../log'
import { OperatorError } from '../operator-error'
import { PACKAGE_ROOT } from '../package-root'
import { dataHeaders, pagePolicy, scriptHashes, usualHeaders } from '../security-headers'
import type { Settings } from '../settings'
import type { FileReleases } from './file-releases'

const PAGES = join(PACKAGE_ROOT, '.next')
/** As a studio's, so that one client does for both. There is one game, whatever the path names. */
const GAME = '/api/v1/worlds/:world/channels/:name/public'
const MAX_BODY_BYTES = 4096

export interface GameSiteOptions {
  settings: Settings
  releases: FileReleases
  passes: GuestPasses
  /** Throws an `HttpError` if there is no place for them. */
  place(player: PlayerIdentity): Placement
}

/** The game page, and the little API that it needs. The page is Next's prerendered `/play`, served as plain files. */
export async function createGameSite({ settings, releases, passes, place }: GameSiteOptions): Promise<RequestListener> {
  const built = (name: string): Promise<string> =>
    readFile(join(PAGES, 'server', 'app', name), 'utf8').catch(() => {
      throw new OperatorError(`The game page has not been built. Run \`npm run build\` in ${PACKAGE_ROOT}.`)
    })
  const [page, icon] = await Promise.all([built('play.html'), built('icon.svg.body')])
  const limit = new GuestLimit()
  const site = new Hono()

  const headers = { ...usualHeaders(settings.publicUrl), 'content-security-policy': pagePolicy(scriptHashes(page)) }
  site.use(compress(), async (http, next) => {
    for (const [name, value] of Object.entries(headers)) http.header(name, value)
    await next()
    const lasting = http.res.ok && /^\/_next\/|\/blobs\//.test(http.req.path)
    http.header('cache-control', lasting ? 'public, max-age=31536000, immutable' : 'no-store')
  })
  site.use('/api/*', dataHeaders(settings.publicUrl))
  site.get('/', (http) => http.html(page))
  site.get('/icon.svg', (http) => http.body(icon, 200, { 'content-type': 'image/svg+xml' }))
  site.get(
    '/_next/static/*',
    serveStatic({ root: join(PAGES, 'static'), rewriteRequestPath: (path) => path.slice('/_next/static'.length) }),
  )

  site.get(GAME, (http) => http.json({ name: releases.name }))
  site.post(`${GAME}/guests`, async (http) => {
    await limitBody(http, MAX_BODY_BYTES)
    const { data: guest, error } = newGuestSchema.safeParse(await http.req.json().catch(() => undefined))
    if (error) throw new HttpError(400, `${describeIssues(error)}.`)
    if (guest.pass === undefined) limit.take(passes.account, clientAddress(http, settings.trustedProxies))
    return http.json(passes.issue(guest), 201)
  })
  site.post(`${GAME}/join`, (http) => http.json(place(passes.holderOf(http.req.header('authorization')))))
  site.get(`${GAME}/blobs/:hash`, async (http) => {
    const bytes = await releases.clientBlob(http.req.param('hash'))
    if (!bytes) throw new HttpError(404, 'This game has no such blob.')
    return http.body(bytes as Uint8Array<ArrayBuffer>, 200, { 'content-type': 'application/octet-stream' })
  })

  site.notFound(() => problem(404, 'This is a Worldloom game server with no studio. Its game is at /, for guests.'))
  site.onError((error) => {
    if (error instanceof HttpError) return problem(error.status, error.message)
    log.error({ err: error }, 'A request to the game server failed')
    return problem(500, 'Something went wrong in the game server. Its log has the details.')
  })
  return getRequestListener(site.fetch, { overrideGlobalObjects: false })
}
