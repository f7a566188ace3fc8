import { registry } from '../monitoring/metrics'
import { route } from './route'

const FOR_MONITORS = { method: 'GET', access: 'known', monitors: true } as const

/** Each is of the node that answers. */
export const monitoringRoutes = [
  route({
    ...FOR_MONITORS,
    path: '/metrics',
    summary: 'Read the studio’s Prometheus metrics',
    handle: async ({ http }) => http.body(await registry.metrics(), 200, { 'content-type': registry.contentType }),
  }),
  ...(['/metrics', '/ticks'] as const).map((page) =>
    route({
      ...FOR_MONITORS,
      path: `/game-server${page}`,
      summary: `Read ${page} of the game server beside the studio`,
      waits: page === '/ticks',
      handle: ({ services: { fleet }, http }) => fleet.besideStudio.read(page, http.req.raw.signal),
    }),
  ),
]
