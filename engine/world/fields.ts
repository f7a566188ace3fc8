import { z } from 'zod'

declare module 'zod' {
  /** What `.meta()` may say of a field, besides its `title` and `description`. A field with no title is in no form. */
  interface GlobalMeta {
    unit?: string
    /** Makes a number a slider. */
    step?: number
    /** A share from 0 to 1, shown in hundredths. */
    percent?: boolean
    colour?: boolean
    /** The collection whose ids it holds. */
    refers?: string
    /** What each value of an enum is called, where that is not the value itself. */
    labels?: Record<string, string>
  }
}

export interface FieldInfo extends Pick<z.GlobalMeta, 'description' | 'unit' | 'step' | 'percent' | 'refers'> {
  key: string
  title: string
  type: 'number' | 'text' | 'boolean' | 'choice' | 'colour' | 'reference' | 'other'
  optional: boolean
  min?: number
  max?: number
  choices?: [value: string, label: string][]
}

type Property = z.GlobalMeta & z.core.JSONSchema.BaseSchema

function typeOf({ type, refers, colour, enum: choices }: Property): FieldInfo['type'] {
  if (type === 'number' || type === 'integer') return 'number'
  if (type === 'boolean') return 'boolean'
  if (type !== 'string') return 'other'
  return choices ? 'choice' : refers ? 'reference' : colour ? 'colour' : 'text'
}

const described = new WeakMap<z.ZodObject, FieldInfo[]>()

/** A schema's titled fields, for forms, completion and the manual. */
export function fieldsOf(schema: z.ZodObject): FieldInfo[] {
  const known = described.get(schema)
  if (known) return known
  const { properties = {}, required = [] } = z.toJSONSchema(schema, { unrepresentable: 'any' })
  const fields = Object.entries(properties as Record<string, Property>).flatMap(([key, property]): FieldInfo[] => {
    const { title, description, unit, step, percent, refers, labels, minimum: min, maximum: max } = property
    if (!title) return []
    const choices = property.enum
      ?.map(String)
      .map((value): [string, string] => [value, labels?.[value] ?? value[0].toUpperCase() + value.slice(1)])
    const optional = !required.includes(key)
    return [
      { key, title, description, unit, step, percent, refers, min, max, choices, optional, type: typeOf(property) },
    ]
  })
  described.set(schema, fields)
  return fields
}
