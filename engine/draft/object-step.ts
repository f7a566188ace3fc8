import { canonicalJson } from '../world/binary'
import { withFields } from './collection'
import type { Fields, ObjectChange, ObjectKey } from './edit'

/** What I did to one object. No `before` means that I made it, no `after` that I removed it; else both hold the fields I set. */
export interface ObjectStep extends ObjectKey {
  before?: Fields
  after?: Fields
}

const pick = (value: Fields, names: string[]): Fields =>
  Object.fromEntries(names.map((name) => [name, value[name] ?? null]))
const same = (a: unknown, b: unknown): boolean => canonicalJson(a ?? null) === canonicalJson(b ?? null)

/** Adds a change to what the same gesture has already done to the object. */
export function recordStep(change: ObjectChange, current: Fields | undefined, earlier?: ObjectStep): ObjectStep {
  const { collection, id } = change
  const before = change.op === 'set' ? pick(current!, Object.keys(change.fields)) : current
  const after = change.op === 'set' ? change.fields : change.op === 'put' ? change.value : undefined
  if (!earlier) return { collection, id, before, after }
  return {
    collection,
    id,
    before: earlier.before && { ...before, ...earlier.before },
    after: change.op === 'set' ? { ...earlier.after, ...after } : after,
  }
}

export interface Reversal {
  change?: ObjectChange
  /** Someone else has overwritten some of it since. */
  leftAlone: boolean
}

export function reverseStep({ collection, id, before, after }: ObjectStep, current: Fields | undefined): Reversal {
  if (!before && !after) return { leftAlone: false }
  if (!after)
    return current ? { leftAlone: true } : { change: { op: 'put', collection, id, value: before! }, leftAlone: false }
  if (!current) return { leftAlone: before !== undefined }
  if (!before) {
    const untouched = same(current, withFields(after, {}))
    return untouched ? { change: { op: 'remove', collection, id }, leftAlone: false } : { leftAlone: true }
  }

  const written = Object.keys({ ...before, ...after })
  const overwritten = new Set(written.filter((name) => !same(current[name], after[name])))
  // Taking back half of a position would put the object where nobody had it.
  if (overwritten.has('x') || overwritten.has('y')) overwritten.add('x').add('y')
  const mine = written.filter((name) => !overwritten.has(name))
  const change: ObjectChange = { op: 'set', collection, id, fields: pick(before, mine) }
  return { ...(mine.length > 0 && { change }), leftAlone: overwritten.size > 0 }
}
