import { z } from 'zod'
import { fieldsOf } from '../../engine/world/fields'
import type { OptionField } from './import-types'

export function optionFields(schema: z.ZodObject | undefined): OptionField[] {
  if (!schema) return []
  return fieldsOf(schema).map((field) => {
    const own: z.ZodType = schema.shape[field.key]
    const inner = own instanceof z.ZodOptional ? own.unwrap() : own
    return inner instanceof z.ZodObject ? { ...field, parts: fieldsOf(inner) } : field
  })
}
