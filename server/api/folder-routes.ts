import { z } from 'zod'
import { HASH_PATTERN } from '../../engine/world/blobs'
import { PREFERENCES } from '../folders/clashes'
import { pull, push } from '../folders/sync-folder'
import { MAX_IMPORT_BYTES } from '../imports/import-upload'
import { textField } from './fields'
import { route } from './route'

const draft = textField(80).optional()

export const folderRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/pulls',
    summary: 'Keep a draft’s present state as the base of a world folder',
    access: 'reviewer',
    body: z.object({ draft }),
    handle: ({ services, params, body }) => pull(services, params.world, body.draft),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/pushes',
    summary: 'Merge a zipped world folder into a draft',
    access: 'author',
    upload: MAX_IMPORT_BYTES,
    query: z.object({ draft, base: z.string().regex(HASH_PATTERN), prefer: z.enum(PREFERENCES).optional() }),
    handle: async ({ services, principal, params, query, http }) =>
      push(services, principal, params.world, { ...query, zip: new Uint8Array(await http.req.arrayBuffer()) }),
  }),
]
