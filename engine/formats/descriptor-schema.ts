import { z } from 'zod'
import type { Content } from '../world/content'
import type { Box } from '../world/coordinates'
import { namesFor } from '../world/fields'

/** What a descriptor is read against. */
export interface DescriptorWorld {
  schema: z.ZodObject
  content: Content
  bounds: Box
}

export type Values = Record<string, unknown>
export type Path = readonly (string | number)[]
export type Rule = z.GlobalMeta & z.core.JSONSchema.BaseSchema

export const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const described = new WeakMap<z.ZodType, Rule>()

/** What may stand at a path: several rules under a union, and none where nothing may. */
export function rulesAt(schema: z.ZodType, path: Path): Rule[] {
  if (!described.has(schema))
    described.set(schema, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Rule)
  const root = described.get(schema)!
  function expand(rule: unknown): Rule[] {
    if (!isValues(rule)) return []
    const { $ref, anyOf, oneOf, ...own } = rule as Rule
    const members = $ref ? [$ref === '#' ? root : root.$defs?.[$ref.split('/').at(-1)!]] : (anyOf ?? oneOf)
    return members ? members.flatMap(expand).map((member) => ({ ...member, ...own }) as Rule) : [own as Rule]
  }
  function inside(rule: Rule, step: string | number): unknown {
    if (Object.keys(rule).every((key) => ['title', 'description'].includes(key))) return {}
    if (typeof step === 'number') return rule.prefixItems?.[step] ?? rule.items
    return rule.properties && Object.hasOwn(rule.properties, step) ? rule.properties[step] : rule.additionalProperties
  }
  return path.reduce((rules, step) => rules.flatMap((rule) => expand(inside(rule, step))), expand(root))
}

export const keysOf = (rules: Rule[]): string[] => [
  ...new Set(rules.flatMap(({ properties = {} }) => Object.keys(properties))),
]

export interface Option {
  value: unknown
  /** Of the object whose id the value is. */
  name?: string
}

/** The values that the rules list, or that are in the collection that they refer to. */
export function optionsOf(rules: Rule[], content: Content): Option[] {
  return rules.flatMap((rule): Option[] => {
    if (rule.refers)
      return namesFor(content, rule).flatMap(({ names }) => names.map(([value, name]) => ({ value, name })))
    const listed = rule.enum ?? ('const' in rule ? [rule.const] : rule.type === 'boolean' ? [true, false] : [])
    return listed.map((value) => ({ value }))
  })
}
