import { z } from 'zod'

export const BRUSH_RADIUS = { min: 0.5, max: 48 }

export const TERRAIN_OPTIONS = {
  radius: z
    .number()
    .min(BRUSH_RADIUS.min)
    .max(BRUSH_RADIUS.max)
    .default(6)
    .meta({ title: 'Radius', unit: 'm', step: 0.5 }),
  strength: z.number().min(0.05).max(1).default(0.4).meta({ title: 'Strength', percent: true, step: 0.05 }),
  ground: z.string().default('dirt').meta({ title: 'Ground', refers: 'grounds' }),
}
