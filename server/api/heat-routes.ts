import { z } from 'zod'
import { HEAT_KINDS } from '../../engine/world/heat-map'
import { addHeat, heatReportSchema, listHeat, readHeat } from '../heat/heat-store'
import { versionField } from './fields'
import { route } from './route'

export const heatRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/channels/:name/heat',
    summary: 'Add a game server’s counts to the heat maps',
    access: 'owner',
    gameServers: true,
    serverKeys: true,
    body: heatReportSchema,
    async handle({ services: { db, news }, params, body }) {
      await addHeat(db, params.world, body)
      news.announce(params.world, 'heat')
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/heat',
    summary: 'List the releases that have heat maps',
    access: 'reviewer',
    handle: ({ services: { db }, params }) => listHeat(db, params.world),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/heat/map',
    summary: 'Fetch a heat map',
    access: 'reviewer',
    query: z.object({ version: z.coerce.number().pipe(versionField), kind: z.enum(HEAT_KINDS) }),
    async handle({ services: { db }, params, query: { version, kind }, http }) {
      const bytes = (await readHeat(db, params.world, version, kind)) as Uint8Array<ArrayBuffer>
      return http.body(bytes, 200, { 'content-type': 'application/octet-stream' })
    },
  }),
]
