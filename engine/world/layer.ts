import { z } from 'zod'
import { nameSchema } from './catalog'
import { idSchema } from './ids'

/** Sorts objects for those who edit them. A game knows nothing of layers. */
export const layerSchema = z.object({ name: nameSchema, locked: z.boolean().optional() })
export type Layer = z.infer<typeof layerSchema>

export const layerField = idSchema.optional().meta({ title: 'Layer', refers: 'layers' })
