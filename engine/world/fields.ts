import { z } from 'zod'
import type { CollectionName, Content } from './content'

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
    /** Another, for ids that the first does not have. */
    refersAlso?: string
    /** What an optional field comes to while it is unset: a value, or a word for having none. */
    unset?: string | number
    /** What each value of an enum is called, where that is not the value itself. */
    labels?: Record<string, string>
  }
}

export interface FieldInfo extends Pick<
  z.GlobalMeta,
  'description' | 'unit' | 'step' | 'percent' | 'refers' | 'refersAlso' | 'unset'
> {
  key: string
  title: string
  type: 'number' | 'text' | 'boolean' | 'choice' | 'colour' | 'reference' | 'other'
  optional: boolean
  min?: number
  max?: number
  maxLength?: number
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
    const {
      title,
      description,
      unit,
      step,
      percent,
      refers,
      refersAlso,
      unset,
      labels,
      minimum: min,
      maximum: max,
      maxLength,
    } = property
    if (!title) return []
    const choices = property.enum
      ?.map(String)
      .map((value): [string, string] => [value, labels?.[value] ?? value[0].toUpperCase() + value.slice(1)])
    const optional = !required.includes(key)
    const type = typeOf(property)
    return [
      {
        key,
        title,
        description,
        unit,
        step,
        percent,
        refers,
        refersAlso,
        unset,
        min,
        max,
        maxLength,
        choices,
        optional,
        type,
      },
    ]
  })
  described.set(schema, fields)
  return fields
}

/** What a field may refer to, by collection and in order of name. */
export function namesFor(
  content: Content,
  { refers, refersAlso }: Pick<z.GlobalMeta, 'refers' | 'refersAlso'>,
): { collection: CollectionName; names: [id: string, name: string][] }[] {
  const collections = [refers, refersAlso].filter(Boolean) as CollectionName[]
  return collections.map((collection, index) => ({
    collection,
    names: [...content[collection]]
      .filter(([id]) => index === 0 || !content[collections[0]].has(id))
      .map(([id, object]): [string, string] => [id, ('name' in object && object.name) || id])
      .sort(([, a], [, b]) => a.localeCompare(b)),
  }))
}
