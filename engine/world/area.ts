import { z } from 'zod'
import { colourSchema, nameSchema } from './catalog'
import { layerField } from './layer'
import { conditionsField, effectsField } from './play/effects'
import { propertiesField } from './properties'
import { pointSchema } from './scenery'

export const MAX_POINTS = 500

/** A named polygon. */
export const areaSchema = z.object({
  name: nameSchema,
  colour: colourSchema.optional().meta({ title: 'Colour', colour: true }),
  points: z.array(pointSchema).min(3).max(MAX_POINTS),
  when: conditionsField,
  /** What happens to a player who walks in. */
  effects: effectsField,
  properties: propertiesField,
  layer: layerField,
})
export type Area = z.infer<typeof areaSchema>
