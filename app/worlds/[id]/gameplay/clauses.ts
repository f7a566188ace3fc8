import type { z } from 'zod'
import { formatNumber } from '@/app/data/format'
import type { Fields } from '@/engine/draft/edit'
import type { CollectionName, Content } from '@/engine/world/content'
import type { Point } from '@/engine/world/coordinates'
import { fieldsOf, namesFor, type FieldInfo } from '@/engine/world/fields'
import {
  conditionSchema,
  conditionsField,
  effectSchema,
  effectsField,
  type Condition,
  type Effect,
} from '@/engine/world/play/effects'

export type Clause = Condition | Effect
export type ClauseField = 'when' | 'effects'

export interface ClauseType {
  type: string
  title: string
  schema: z.ZodObject
}

const typesOf = (options: readonly z.ZodObject<{ type: z.ZodLiteral<string> }>[]): ClauseType[] =>
  options.map((schema) => ({ type: schema.shape.type.value, title: schema.meta()!.title!, schema }))

export const CLAUSE_LISTS = {
  when: { title: conditionsField.meta()!.title!, noun: 'condition', types: typesOf(conditionSchema.options) },
  effects: { title: effectsField.meta()!.title!, noun: 'effect', types: typesOf(effectSchema.options) },
}

export const typeOf = ({ type }: Clause): ClauseType =>
  [...CLAUSE_LISTS.when.types, ...CLAUSE_LISTS.effects.types].find((each) => each.type === type)!

const FIRST_VALUES: Fields = { flag: 'new-flag', text: 'Something happens.', amount: 100, level: 2 }

/** It keeps the fields that it shares with the one before. Undefined if the catalog has nothing for it to name. */
export function newClause(
  { type, schema }: ClauseType,
  content: Content,
  place: Point,
  before?: Clause,
): Clause | undefined {
  const known: Fields = { ...FIRST_VALUES, ...place, ...before }
  const first = (field: FieldInfo): unknown => (field.refers ? namesFor(content, field)[0].names[0]?.[0] : field.min)
  const fields = fieldsOf(schema).map((field) => [field.key, known[field.key] ?? first(field)])
  return schema.safeParse({ type, ...Object.fromEntries(fields) }).data as Clause | undefined
}

/** Such as "Give" and "Apple × 3". */
export function describeClause(content: Content, clause: Clause): { title: string; detail: string; missing: boolean } {
  const { title, schema } = typeOf(clause)
  let missing = false
  const words = fieldsOf(schema).map(({ key, refers }) => {
    const value = (clause as Fields)[key]
    if (typeof value === 'number') return `${key === 'count' ? '× ' : ''}${formatNumber(value)}`
    const entry = refers && content[refers as CollectionName].get(String(value))
    missing ||= Boolean(refers) && !entry
    return entry && 'name' in entry ? entry.name : value
  })
  return { title, detail: words.join(clause.type === 'teleport' ? ', ' : ' '), missing }
}
