import { z } from 'zod'
import { describeIssues } from '../../engine/world/content'
import type { Principal } from '../accounts/gate'
import { gamePath } from '../cluster/game-hosts'
import type { ServerRef } from '../fleet/fleet'
import { exchangePlayers } from '../fleet/leases'
import { awaitOrders, buildOn, releaseFor } from '../fleet/orders'
import { enrolmentSchema, exchangeSchema, reportSchema, serverNameField, STUDIO_SERVER } from '../fleet/protocol'
import { watchRollout } from '../fleet/rollouts'
import { enrol, recordReport } from '../fleet/roster'
import { HttpError } from '../http-error'
import { channelField, versionField } from './fields'
import { route } from './route'

const CHANNEL = '/worlds/:world/channels/:name'
const SERVER = `${CHANNEL}/servers/:server` as const
const FOR_SERVERS = { access: 'owner', gameServers: true, serverKeys: true } as const

const pathSchema = z.object({ name: channelField, server: serverNameField })

function serverIn(params: Record<string, string>, principal: Principal): ServerRef {
  const { error } = pathSchema.safeParse(params)
  if (error) throw new HttpError(400, `${describeIssues(error)}.`)
  if ((principal.kind === 'server-key') === (params.server === STUDIO_SERVER))
    throw new HttpError(400, `The server beside the studio is called “${STUDIO_SERVER}”. Any other needs a server key.`)
  return { worldId: params.world, channel: params.name, name: params.server }
}

/** What game servers call. These are all that a server key opens. */
export const fleetRoutes = [
  route({
    method: 'GET',
    path: '/server-key',
    summary: 'Say which channel a server key follows',
    access: 'known',
    serverKeys: true,
    async handle({ principal }) {
      if (principal.kind !== 'server-key')
        throw new HttpError(403, 'This is not a server key. An owner makes one on the world’s Servers page.')
      return { name: principal.name, world: principal.worldId, channel: principal.channel }
    },
  }),
  route({
    method: 'PUT',
    path: SERVER,
    summary: 'Register a game server',
    ...FOR_SERVERS,
    body: enrolmentSchema,
    async handle({ services, principal, params, body }) {
      const keyId = principal.kind === 'server-key' ? principal.id : null
      if (keyId && !(body.url && body.capacity)) throw new HttpError(400, 'A server must give its url and capacity.')
      const server = serverIn(params, principal)
      if (principal.kind === 'game-server') await services.fleet.hosts.requireOwn(gamePath(server))
      await enrol(services, server, keyId, body)
    },
  }),
  route({
    method: 'POST',
    path: `${SERVER}/reports`,
    summary: 'Report a game server’s state, and wait for its orders',
    ...FOR_SERVERS,
    waits: true,
    body: reportSchema,
    async handle({ services, principal, params, body, http }) {
      const server = await recordReport(services, serverIn(params, principal), body)
      await watchRollout(services, server)
      return awaitOrders(services, server, body.after, http.req.raw.signal)
    },
  }),
  route({
    method: 'POST',
    path: `${SERVER}/players`,
    summary: 'Save, release and claim a game server’s players',
    ...FOR_SERVERS,
    largeBody: true,
    body: exchangeSchema,
    handle: ({ services, principal, params, body }) => exchangePlayers(services, serverIn(params, principal), body),
  }),
  route({
    method: 'GET',
    path: `${SERVER}/release`,
    summary: 'Say which release a game server is to run',
    ...FOR_SERVERS,
    handle: async ({ services: { db }, principal, params }) => ({
      release: await releaseFor(db, serverIn(params, principal)),
    }),
  }),
  route({
    method: 'GET',
    path: `${CHANNEL}/releases/:version/parts/:hash`,
    summary: 'Fetch a blob of a release’s server part',
    ...FOR_SERVERS,
    async handle({ services: { db, fleet }, params: { world: worldId, name: channel, version, hash }, http }) {
      const number = versionField.safeParse(Number(version)).data
      const build = number && (await buildOn(db, { worldId, channel }, number))
      if (!build) throw new HttpError(404, `Release ${version} is not on this channel.`)
      return http.body(await fleet.parts.read(worldId, build, hash), 200, {
        'content-type': 'application/octet-stream',
      })
    },
  }),
]
