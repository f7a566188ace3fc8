import { route } from './route'

export const mapRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/map.png',
    summary: 'Draw a shaded map of the main draft',
    access: 'reviewer',
    async handle({ services: { db, background }, params, http }) {
      const { epoch, head } = await db.draft.findUniqueOrThrow({ where: { id: params.world } })
      const headers = { etag: `"${epoch}-${head}"`, 'cache-control': 'private, no-cache' }
      if (http.req.header('if-none-match') === headers.etag) return http.body(null, 304, headers)
      const png = await background.run('map', params.world)
      return http.body(png as Uint8Array<ArrayBuffer>, 200, { ...headers, 'content-type': 'image/png' })
    },
  }),
]
