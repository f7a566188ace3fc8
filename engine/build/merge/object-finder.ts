import type { Hash } from '../../world/blobs'
import type { CollectionName } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { centreOf, extentOf } from '../../world/polygon'
import { rotate, type Scenery } from '../../world/scenery'
import { bucketOf } from '../snapshot-writer'
import type { ObjectValue, StoredSnapshot } from '../stored-snapshot'

/** Finds single objects in a snapshot, reading only their buckets. */
export class ObjectFinder {
  private readonly buckets = new Map<Hash, Promise<Map<string, ObjectValue>>>()

  constructor(private readonly snapshot: StoredSnapshot) {}

  async get(collection: CollectionName, id: string): Promise<ObjectValue | undefined> {
    const hashes = this.snapshot.bucketsOf(collection)
    if (hashes.length === 0) return undefined
    const hash = hashes[bucketOf(id, hashes.length)]
    if (!this.buckets.has(hash)) this.buckets.set(hash, this.snapshot.objects(collection, [hash]))
    return (await this.buckets.get(hash)!).get(id)
  }

  /** The middle of where one of its objects stands, with any parents worked in. */
  async placeOf(object: ObjectValue | undefined): Promise<Point | undefined> {
    if (object?.points) return centreOf(extentOf(object.points as Point[]))
    if (object?.x === undefined) return undefined
    let { x, y, parent } = object as Scenery
    for (const passed = new Set<string>(); parent && !passed.has(parent);) {
      passed.add(parent)
      const above = (await this.get('scenery', parent)) as Scenery | undefined
      if (!above) break
      const offset = rotate({ x, y }, above.rotation)
      ;[x, y, parent] = [above.x + offset.x, above.y + offset.y, above.parent]
    }
    return { x: x + 0.5, y: y + 0.5 }
  }
}
