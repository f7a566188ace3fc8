import { findBlob } from '../database/blob-store'
import { HttpError } from '../http-error'
import { route } from './route'

export const blobRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/blobs/:hash',
    summary: 'Fetch a blob by its hash',
    access: 'reviewer',
    reviewGuests: 'blobs',
    gameServers: true,
    async handle({ services: { db }, params, http }) {
      const bytes = await findBlob(db, params.world, params.hash)
      if (!bytes) throw new HttpError(404, 'This world has no such blob.')
      return http.body(bytes, 200, {
        'content-type': 'application/octet-stream',
        'cache-control': 'private, max-age=31536000, immutable',
      })
    },
  }),
]
