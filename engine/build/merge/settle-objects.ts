import { sameData } from '../../world/same-data'
import type { ChangedObject } from '../snapshot-changes'
import type { ObjectValue } from '../stored-snapshot'
import type { Contest, Stake } from './contests'
import { withFieldsOf } from './merge-fields'
import { deleterOf, type Entries } from './object-entries'
import { otherSide, type Side } from './overlap'
import { referencesOf, wholeOf } from './references'

type Values = Map<string, ObjectValue | undefined>

/** What must change in our objects, once each contest has gone to a side. */
export function settleObjects(entries: Entries, settled: [Contest, Side | 'base'][]): ChangedObject[] {
  const values: Values = new Map([...entries].map(([key, { merged }]) => [key, merged]))
  function give({ key, fields }: Stake, side: Side | 'base'): void {
    const [entry, value] = [entries.get(key)!, values.get(key)]
    const source = entry[side]
    values.set(key, (fields && value && source && withFieldsOf(entry.collection, value, source, fields)) ?? source)
  }
  for (const [{ stakes, uses }, side] of settled) {
    for (const stake of stakes) give(stake, side)
    if (!values.get(stakes[0].key)) for (const use of uses) give(use, side)
  }
  keepWhatIsNeeded(
    entries,
    values,
    new Set(settled.flatMap(([{ stakes, uses }]) => [...stakes, ...uses].map(({ key }) => key))),
  )
  return [...entries]
    .map(([key, { collection, id, ours }]) => ({ collection, id, before: ours, after: values.get(key) }))
    .filter(({ before, after }) => !sameData(before, after))
}

/** What is kept in spite of a deletion keeps the things that went with it: its kind, its look, its parent, its parts. */
function keepWhatIsNeeded(entries: Entries, values: Values, contested: ReadonlySet<string>): void {
  const parts = new Map<string, string[]>()
  for (const [key, entry] of entries) {
    const whole = deleterOf(entry) && !contested.has(key) && wholeOf(entry.collection, entry.base!)
    if (whole && !parts.get(whole)?.push(key)) parts.set(whole, [key])
  }

  const kept = new Set([...contested].filter((key) => values.get(key)))
  for (const key of kept) {
    const user = entries.get(key)!
    const named = referencesOf(user.collection, values.get(key)).map(([to]) => to)
    for (const needed of [...named, ...(deleterOf(user) ? (parts.get(key) ?? []) : [])]) {
      const entry = entries.get(needed)
      const deleter = entry && !values.get(needed) && deleterOf(entry)
      // The side that deleted it may have meant to leave the name behind, as with a layer.
      if (!deleter || referencesOf(user.collection, user[deleter]).some(([to]) => to === needed)) continue
      values.set(needed, entry[otherSide(deleter)])
      kept.add(needed)
    }
  }
}
