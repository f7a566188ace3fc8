import { z } from 'zod'
import { COLLECTION_NAMES } from './content'
import { MAX_COORDINATE, MAX_WORLD_SIZE } from './coordinates'
import { idSchema } from './ids'

const MAX_RESTORED_OBJECTS = 10_000

const edge = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)
const side = z.int().min(1).max(MAX_WORLD_SIZE)

/** What a restore brings back: a region, chosen objects, or with neither the whole world. */
export const restoreScopeSchema = z.strictObject({
  region: z.object({ x: edge, y: edge, width: side, height: side }).optional(),
  objects: z
    .array(z.object({ collection: z.enum(COLLECTION_NAMES), id: idSchema }))
    .min(1)
    .max(MAX_RESTORED_OBJECTS)
    .optional(),
})
export type RestoreScope = z.infer<typeof restoreScopeSchema>

export interface Restored {
  /** Names it to a take-back. Null if the draft was like that already. */
  id: string | null
  /** What had to be done besides, in sentences. */
  notes: string[]
}
