import { z } from 'zod'
import { coordinateSchema } from './scenery'

/** A camera, as the point that it looks at and where it stands from there. */
export const orbitSchema = z.object({
  target: z.tuple([coordinateSchema, coordinateSchema, coordinateSchema]).readonly(),
  /** Degrees anticlockwise from looking north. */
  yaw: z.number(),
  /** Degrees below the horizontal. */
  pitch: z.number().min(-90).max(90),
  distance: z.number().min(0.1).max(100_000),
  /** Straight down, north up, with no perspective. */
  topDown: z.boolean().optional(),
})
export type Orbit = z.infer<typeof orbitSchema>
