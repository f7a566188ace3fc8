import { isValues, type Values } from './descriptor-schema'
import { same } from './descriptor-writer'

function merge(base: unknown, mine: unknown, current: unknown): unknown {
  if (same(base, mine)) return current
  const all = [base, mine, current]
  // Items have no ids, so they can be matched only while nobody has added or removed one.
  if (all.every(Array.isArray) && all.every(({ length }) => length === all[0].length))
    return all[1].map((item, index) => merge(all[0][index], item, all[2][index]))
  if (!isValues(mine) || !isValues(current)) return mine
  const was = isValues(base) ? base : {}
  const merged = Object.keys({ ...current, ...mine }).map((key) => [key, merge(was[key], mine[key], current[key])])
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined))
}

/** The fields to set on `current` so that it has what I changed from `base` to `mine`, and no more. Null unsets one. */
export function changedFields(base: Values, mine: Values, current: Values): Values {
  const merged = merge(base, mine, current) as Values
  const changed = Object.keys({ ...current, ...merged }).filter((key) => !same(current[key], merged[key]))
  return Object.fromEntries(changed.map((key) => [key, merged[key] ?? null]))
}
