import { z } from 'zod'

export const settingsSchema = z.object({
  /** Metres. A world without one is dry. */
  waterLevel: z.number().min(-100_000).max(100_000).optional(),
  /** The hour, which places the sun. */
  timeOfDay: z.number().min(0).max(24),
  /** How many vertices the scenery of one chunk should stay under. */
  vertexBudget: z.int().min(1000).max(100_000_000),
  /** The same for its textures, in megabytes of graphics memory. */
  textureBudget: z.number().min(1).max(4096).optional(),
})
export type Settings = z.infer<typeof settingsSchema>

/** The id of the one object in the settings collection. */
export const SETTINGS_ID = 'world'
export const DEFAULT_TEXTURE_BUDGET = 64
export const DEFAULT_SETTINGS: Settings = { timeOfDay: 10, vertexBudget: 300_000 }
