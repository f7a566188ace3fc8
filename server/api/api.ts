import { Hono, type Context } from 'hono'
import type { z } from 'zod'
import { FormatError } from '../../engine/world/binary'
import { describeIssues } from '../../engine/world/content'
import type { Role } from '../../engine/world/roles'
import { isAdministrator, type Principal } from '../accounts/gate'
import { Turns } from '../background/turns'
import { HttpError, problem } from '../http-error'
import { limitBody } from '../limit-body'
import { log } from '../log'
import { admitMonitor } from '../monitoring/admit-monitor'
import { notePattern, REQUEST_ID_HEADER } from '../monitoring/request-log'
import { admitGuest } from '../reviews/guest-access'
import { dataHeaders } from '../security-headers'
import type { Services } from '../services'
import { pageVersions } from '../studio/page-version'
import { describeApi } from './openapi'
import type { Route } from './route'
import { ROUTES } from './routes'
import { whileAllowed } from './while-allowed'

export const MAX_JSON_BYTES = 2 ** 20
export const MAX_LARGE_JSON_BYTES = 64 * 2 ** 20

const uploads = new Turns()

interface Asker {
  principal: Principal | undefined
  role: Role | undefined
}

export function createApi(services: Services, ready: () => boolean): Hono {
  const api = new Hono()
  api.use(notePattern)
  api.use(pageVersions())
  api.use(dataHeaders(services.publicUrl))
  api.get('/api/health', async (http) => {
    if (!ready()) return problem(503, 'The studio is not ready.')
    const reachable = await services.db.$queryRaw`SELECT 1`.then(
      () => true,
      () => false,
    )
    return reachable ? http.json({ status: 'ok' }) : problem(503, 'The database cannot be reached.')
  })
  api.get('/api/v1/openapi.json', async (http) => http.json(await describeApi(ROUTES)))
  for (const route of ROUTES) api.on(route.method, `/api/v1${route.path}`, (http) => answer(route, services, http))
  api.notFound((http) => problem(404, `The API has no ${http.req.method} ${http.req.path}.`))
  api.onError((error, http) => {
    if (error instanceof HttpError) return problem(error.status, error.message, error.members)
    if (error instanceof FormatError) return problem(422, error.message)
    // The pattern, not the path, which may hold an invitation's secret.
    log.error(
      { err: error, request: http.req.header(REQUEST_ID_HEADER), route: http.req.routePath },
      'A request failed',
    )
    return problem(500, 'Something went wrong in the studio. Its log has the details.')
  })
  return api
}

async function answer(route: Route, services: Services, http: Context): Promise<Response> {
  const params = http.req.param()
  if (Object.values(params).some((value) => value.includes('\0')))
    throw new HttpError(400, 'The path holds a NUL character.')
  if (route.method !== 'GET') services.gate.checkOrigin(http.req.raw.headers)
  const since = services.sockets.changes
  const asker = await authorise(route, services, http.req.raw.headers, params)
  if (!asker.principal) return carryOut(route, services, asker, since, http)

  const { id } = asker.principal
  const theirs = { ...services, background: services.background.for(id), importing: services.importing.for(id) }
  const work = (): Promise<Response> => carryOut(route, theirs, asker, since, http)
  // An upload that waits has not been read, so it takes no memory.
  return route.upload ? uploads.take(id, work) : work()
}

/** `since` is the count of changes of access from before the asker was let in. */
async function carryOut(
  route: Route,
  services: Services,
  asker: Asker,
  since: number,
  http: Context,
): Promise<Response> {
  const params = http.req.param()
  if (route.body || route.upload)
    await limitBody(http, route.upload ?? (route.largeBody ? MAX_LARGE_JSON_BYTES : MAX_JSON_BYTES))
  const query = parse(route.query, http.req.query())
  const body = route.body && parse(route.body, await readJson(http))

  const check = async (): Promise<Principal | undefined> =>
    (await authorise(route, services, http.req.raw.headers, params)).principal
  // A caller can hold a body back until after they have lost their access.
  if (services.sockets.changes !== since) await check()
  let answering = route.handle({ services, ...asker, params, body, query, http })
  if (route.waits && asker.principal) {
    const { id: principalId, expiresAt } = asker.principal
    const watch = { worldId: params.world, principalId, expiresAt, since, check }
    answering = whileAllowed(services.sockets, http, watch, answering)
  }
  const result = await answering
  if (result instanceof Response) return result
  return result === undefined ? http.body(null, 204) : http.json(result, route.status ?? 200)
}

async function authorise(
  { access, gameServers, serverKeys, monitors, reviewGuests }: Route,
  services: Services,
  headers: Headers,
  params: Record<string, string>,
): Promise<Asker> {
  const [{ gate, metricsToken }, { world, name: channel }] = [services, params]
  const guest = reviewGuests && (await admitGuest(services, headers, reviewGuests, params))
  if (guest) return { principal: guest, role: undefined }
  if (access === 'anyone') return { principal: undefined, role: undefined }
  if (monitors) return { principal: await admitMonitor(gate, metricsToken, headers), role: undefined }
  const principal = await gate.identify(headers)
  if (principal.kind === 'server-key') {
    if (!serverKeys || (world !== undefined && (world !== principal.worldId || channel !== principal.channel)))
      throw new HttpError(403, 'A server key may only follow its own channel, and save that channel’s players.')
    return { principal, role: undefined }
  }
  if (principal.kind === 'game-server') {
    if (!gameServers)
      throw new HttpError(403, 'A game server may only follow channels and drafts, and save their players.')
    return { principal, role: undefined }
  }
  if (access === 'administrator' && !isAdministrator(principal))
    throw new HttpError(403, 'This takes an administrator.')
  if (access === 'known' || access === 'administrator') return { principal, role: undefined }
  return { principal, role: await gate.requireRole(principal, world, access) }
}

async function readJson(http: Context): Promise<unknown> {
  const text = await http.req.text()
  try {
    return text.trim() ? JSON.parse(text) : {}
  } catch (error) {
    throw new HttpError(400, `The body is not JSON: ${(error as Error).message}.`)
  }
}

function parse(schema: z.ZodType | undefined, value: unknown): unknown {
  const result = schema?.safeParse(value)
  if (result?.error) throw new HttpError(400, `${describeIssues(result.error)}.`)
  return result?.data
}
