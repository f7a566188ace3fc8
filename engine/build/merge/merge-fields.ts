import { COLLECTIONS, type CollectionName } from '../../world/content'
import { sameData } from '../../world/same-data'
import type { ObjectValue } from '../stored-snapshot'
import type { Three } from './overlap'

/** Half of one move and half of another would put a thing where nobody did. Under a parent, its turn is relative too. */
export function fieldsWith(field: string, versions: Three<ObjectValue | undefined>): string[] {
  const reparented = new Set([versions.base, versions.ours, versions.theirs].map((value) => value?.parent)).size > 1
  const place = reparented ? ['x', 'y', 'parent', 'rotation'] : ['x', 'y', 'parent']
  return place.includes(field) ? place : [field]
}

/** Undefined if the two do not make a sound object, as when a look is a variant on one side only. */
export function withFieldsOf(
  collection: CollectionName,
  object: ObjectValue,
  source: ObjectValue,
  fields: readonly string[],
): ObjectValue | undefined {
  const mixed = { ...object }
  for (const field of fields)
    if (source[field] === undefined) delete mixed[field]
    else mixed[field] = source[field]
  return sameData(COLLECTIONS[collection].safeParse(mixed).data, mixed) ? mixed : undefined
}

export interface MergedObject {
  /** With ours wherever they clash. */
  merged?: ObjectValue
  /** The fields that both sides changed, or `whole` if one side's object must be taken entire. */
  clash?: string[] | 'whole'
}

export function mergeObject(collection: CollectionName, versions: Three<ObjectValue | undefined>): MergedObject {
  const { base, ours, theirs } = versions
  if (sameData(base, ours)) return { merged: theirs }
  if (sameData(base, theirs) || sameData(ours, theirs)) return { merged: ours }
  if (!ours || !theirs) return { merged: ours, clash: 'whole' }

  const [taken, clash] = [new Set<string>(), new Set<string>()]
  for (const field of Object.keys({ ...base, ...ours, ...theirs })) {
    const fields = fieldsWith(field, versions)
    const same = (a: ObjectValue | undefined, b: ObjectValue): boolean =>
      fields.every((name) => sameData(a?.[name], b[name]))
    if (!same(base, theirs) && !same(ours, theirs)) (same(base, ours) ? taken : clash).add(field)
  }
  const merged = withFieldsOf(collection, ours, theirs, [...taken])
  if (!merged) return { merged: ours, clash: 'whole' }
  return { merged, clash: clash.size > 0 ? [...clash] : undefined }
}
