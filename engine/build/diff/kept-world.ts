import type { Hash } from '../../world/blobs'
import { emptyContent, type CollectionName } from '../../world/content'
import { SceneryIndex } from '../../world/scenery-index'
import type { ObjectValue, StoredSnapshot } from '../stored-snapshot'

/** Lets two worlds read the buckets that they share only once. */
export type ParsedBuckets = Map<string, Promise<Map<string, ObjectValue>>>

/**
 * A snapshot's objects in memory. Buckets are dealt by id, so only a whole collection can say what stands near a place.
 * This is therefore kept, and moved from one snapshot to the next by the buckets that differ.
 */
export class KeptWorld {
  readonly content = emptyContent()
  readonly scenery = new SceneryIndex(this.content)
  private readonly idsIn = new Map<CollectionName, Map<Hash, string[]>>()

  /** The other collections stay as they were. If this fails, the world is of no more use. */
  async moveTo(
    snapshot: StoredSnapshot,
    collections: readonly CollectionName[],
    parsed: ParsedBuckets = new Map(),
  ): Promise<void> {
    const touched = await Promise.all(collections.map((name) => this.move(snapshot, name, parsed)))
    this.scenery.update(touched[collections.indexOf('scenery')] ?? [])
    this.scenery.updateInstances(touched[collections.indexOf('prefabs')] ?? new Set())
  }

  private async move(snapshot: StoredSnapshot, name: CollectionName, parsed: ParsedBuckets): Promise<Set<string>> {
    const objects = this.content[name] as unknown as Map<string, ObjectValue>
    const held = this.idsIn.get(name) ?? new Map<Hash, string[]>()
    this.idsIn.set(name, held)
    const wanted = new Set(snapshot.bucketsOf(name))
    const missing = [...wanted].filter((hash) => !held.has(hash))
    const buckets = await Promise.all(
      missing.map((hash) => {
        const key = `${name} ${hash}`
        if (!parsed.has(key)) parsed.set(key, snapshot.objects(name, [hash]))
        return parsed.get(key)!
      }),
    )

    const touched = new Set<string>()
    for (const [hash, ids] of held) {
      if (wanted.has(hash)) continue
      held.delete(hash)
      for (const id of ids) {
        objects.delete(id)
        touched.add(id)
      }
    }
    buckets.forEach((bucket, index) => {
      held.set(missing[index], [...bucket.keys()])
      for (const [id, value] of bucket) {
        objects.set(id, value)
        touched.add(id)
      }
    })
    return touched
  }
}
