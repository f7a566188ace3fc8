import { z } from 'zod'

export const MAX_PROPERTIES = 100
export const MAX_PROPERTY_NAME = 200
export const MAX_PROPERTY_TEXT = 10_000

/** Values that another tool gave an object. They are kept and exported, and a build leaves them out. */
export const propertiesField = z
  .record(
    z.string().min(1).max(MAX_PROPERTY_NAME),
    z.union([z.string().max(MAX_PROPERTY_TEXT), z.number(), z.boolean()]),
  )
  .refine((properties) => Object.keys(properties).length <= MAX_PROPERTIES, `at most ${MAX_PROPERTIES} properties`)
  .optional()
export type Properties = NonNullable<z.infer<typeof propertiesField>>
