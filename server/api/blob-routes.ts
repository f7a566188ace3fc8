import { z } from 'zod'
import { collectBlobs, type Collected } from '../blobs/collect-blobs'
import { findBlob } from '../database/blob-store'
import { HttpError } from '../http-error'
import { textField } from './fields'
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
  route({
    method: 'POST',
    path: '/blobs/collect',
    summary: 'Collect unused blobs now, in every world or in one',
    access: 'administrator',
    query: z.object({ world: textField(80).min(1).optional() }),
    async handle({ services, query: { world } }): Promise<Collected> {
      if (world && (await services.db.world.count({ where: { id: world } })) === 0)
        throw new HttpError(404, 'There is no such world.')
      return collectBlobs(services, world)
    },
  }),
]
