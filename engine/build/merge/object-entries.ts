import type { CollectionName } from '../../world/content'
import { changedObjects } from '../snapshot-changes'
import type { ObjectValue, StoredSnapshot } from '../stored-snapshot'
import type { GroundCodes } from './ground-codes'
import { mergeObject, type MergedObject } from './merge-fields'
import { SIDES, type Side, type Three } from './overlap'
import { keyOf } from './references'

/** An object that either side has changed, as each has it. */
export interface Entry extends Three<ObjectValue | undefined>, MergedObject {
  collection: CollectionName
  id: string
}

/** By key. Whatever is not here is the same on all three sides. */
export type Entries = ReadonlyMap<string, Entry>

/** The side that has deleted what the other still has. */
export const deleterOf = ({ base, ours, theirs }: Entry): Side | undefined =>
  base && !ours !== !theirs ? (ours ? 'theirs' : 'ours') : undefined

export async function mergeEntries(snapshots: Three<StoredSnapshot>, codes: GroundCodes): Promise<Entries> {
  const entries = new Map<string, Entry>()
  for (const side of SIDES)
    for (const { collection, id, before, after } of await changedObjects(snapshots.base, snapshots[side])) {
      const recoded = (value?: ObjectValue): ObjectValue | undefined =>
        value && collection === 'grounds' ? { ...value, code: codes.byId.get(id) } : value
      const [key, base] = [keyOf(collection, id), recoded(before)]
      if (!entries.has(key)) entries.set(key, { collection, id, base, ours: base, theirs: base })
      entries.get(key)![side] = recoded(after)
    }
  for (const entry of entries.values()) Object.assign(entry, mergeObject(entry.collection, entry))
  return entries
}
