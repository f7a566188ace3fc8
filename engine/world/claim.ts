import { z } from 'zod'
import { MAX_WORLD_SIZE } from './coordinates'
import { coordinateSchema } from './scenery'

const side = z.int().min(1).max(MAX_WORLD_SIZE)

/** Says "I am working here". It stops nobody, and is no part of a build. */
export const claimSchema = z.object({
  x: coordinateSchema,
  y: coordinateSchema,
  width: side,
  height: side,
  by: z.object({ id: z.string().max(80), name: z.string().max(200) }),
  note: z.string().max(120).optional(),
  /** Seconds since 1970. */
  since: z
    .int()
    .min(0)
    .max(2 ** 40),
})
export type Claim = z.infer<typeof claimSchema>
