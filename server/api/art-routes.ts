import { z } from 'zod'
import { MAX_MODEL_BYTES } from '../../engine/formats/gltf/limits'
import { HttpError } from '../http-error'
import { route } from './route'
import type { ModelInfo, TextureInfo } from './types'

export const MAX_TEXTURE_BYTES = 64 * 2 ** 20

/** These store art as blobs. It becomes part of the world when an edit to the catalog names its hash. */
export const artRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/models',
    summary: 'Store a model, from form data with each file under “files”',
    access: 'author',
    upload: MAX_MODEL_BYTES,
    status: 201,
    async handle({ services: { background }, params, http }): Promise<ModelInfo> {
      const form = await http.req.formData().catch(() => undefined)
      const files = form?.getAll('files').filter((value) => typeof value !== 'string') ?? []
      if (files.length === 0)
        throw new HttpError(400, 'Send the model and its companions as form data, each under “files”.')
      const read = files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }))
      return background.run('model', params.world, await Promise.all(read))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/textures',
    summary: 'Store an image as a ground texture',
    access: 'author',
    upload: MAX_TEXTURE_BYTES,
    query: z.object({
      usage: z.enum(['colour', 'normal', 'data']).default('colour'),
      crisp: z.stringbool().default(false),
    }),
    status: 201,
    async handle({ services: { background }, params, query, http }): Promise<TextureInfo> {
      return background.run('groundTexture', params.world, new Uint8Array(await http.req.arrayBuffer()), query)
    },
  }),
]
