import type { CollectionName } from '../world/content'
import { chunkLevel, type ChunkKey } from '../world/coordinates'
import { sameData } from '../world/same-data'
import type { StoredTerrain } from '../world/stored-terrain'
import { STORED_COLLECTIONS, type ObjectValue, type StoredSnapshot } from './stored-snapshot'

/** With no `before` it was added, and with no `after` removed. */
export interface ChangedObject {
  collection: CollectionName
  id: string
  before?: ObjectValue
  after?: ObjectValue
}

/** In order of collection and id. Buckets that the two share are never read. */
export async function changedObjects(before: StoredSnapshot, after: StoredSnapshot): Promise<ChangedObject[]> {
  const lists = STORED_COLLECTIONS.map(async (collection) => {
    const onlyIn = (one: StoredSnapshot, other: StoredSnapshot): Promise<Map<string, ObjectValue>> => {
      const shared = new Set(other.bucketsOf(collection))
      return one.objects(
        collection,
        one.bucketsOf(collection).filter((hash) => !shared.has(hash)),
      )
    }
    const [old, fresh] = await Promise.all([onlyIn(before, after), onlyIn(after, before)])
    return [...new Set([...old.keys(), ...fresh.keys()])]
      .filter((id) => !sameData(old.get(id), fresh.get(id)))
      .sort()
      .map((id) => ({ collection, id, before: old.get(id), after: fresh.get(id) }))
  })
  return (await Promise.all(lists)).flat()
}

/** The chunks of one level whose samples differ, in or out of bounds. Pages that the two share are never read. */
export async function changedChunks(before: StoredTerrain, after: StoredTerrain, level = 0): Promise<ChunkKey[]> {
  const pageKeys = [...new Set([...before.root.pages.keys(), ...after.root.pages.keys()])]
  const lists = pageKeys
    .filter((pageKey) => before.root.pages.get(pageKey) !== after.root.pages.get(pageKey))
    .map(async (pageKey) => {
      const [old, fresh] = await Promise.all([before.page(pageKey), after.page(pageKey)])
      return [...new Set([...old.keys(), ...fresh.keys()])].filter(
        (key) => chunkLevel(key) === level && old.get(key) !== fresh.get(key),
      )
    })
  return (await Promise.all(lists)).flat().sort((a, b) => a - b)
}
