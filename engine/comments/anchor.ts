import { z } from 'zod'
import { PLACED_COLLECTIONS } from '../world/content'
import { idSchema } from '../world/ids'
import { coordinateSchema } from '../world/scenery'

export const MAX_OBJECT_NAME = 200

/** Where a thread is pinned. Its height is over the ground, so that sculpting does not bury it. */
export const anchorSchema = z.object({
  x: coordinateSchema,
  y: coordinateSchema,
  lift: coordinateSchema.default(0),
  object: z
    .object({
      collection: z.enum(PLACED_COLLECTIONS),
      id: idSchema,
      /** As it was called then, for when it has gone. */
      name: z
        .string()
        .max(MAX_OBJECT_NAME)
        .regex(/^[^\0\p{Surrogate}]*$/u, 'may not hold a NUL or half a character'),
      /** From the object's own origin, and turning with it. */
      offset: z.object({ x: coordinateSchema, y: coordinateSchema }).default({ x: 0, y: 0 }),
    })
    .optional(),
})
export type Anchor = z.infer<typeof anchorSchema>
