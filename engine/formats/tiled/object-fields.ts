import type { z } from 'zod'
import { MAX_PROPERTIES, MAX_PROPERTY_NAME, MAX_PROPERTY_TEXT, type Properties } from '../../world/properties'

/** Our fields that a Tiled object has in its own way, or that name things which a map does not hold. */
export const NOT_PROPERTIES = [
  'kind',
  'name',
  'x',
  'y',
  'rotation',
  'points',
  'parent',
  'layer',
  'route',
  'dialogue',
  'properties',
]

/** A property that has the name of one of our fields, and a value that suits it, sets that field. The rest are kept. */
export function sortProperties(schema: z.ZodObject, given: Properties): { fields: object; dropped: string[] } {
  const fields: Record<string, unknown> = {}
  const kept: [string, Properties[string]][] = []
  const dropped: string[] = []
  for (const [name, value] of Object.entries(given)) {
    const field =
      Object.hasOwn(schema.shape, name) && !NOT_PROPERTIES.includes(name) && (schema.shape[name] as z.ZodType)
    const fits = name.length > 0 && name.length <= MAX_PROPERTY_NAME && String(value).length <= MAX_PROPERTY_TEXT
    if (field && field.safeParse(value).success) fields[name] = value
    else if (fits && kept.length < MAX_PROPERTIES && name !== '__proto__') kept.push([name, value])
    else dropped.push(name)
  }
  return { fields: kept.length > 0 ? { ...fields, properties: Object.fromEntries(kept) } : fields, dropped }
}
