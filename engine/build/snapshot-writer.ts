import type { Hash, WriteBlob } from '../world/blobs'
import type { CollectionName, Snapshot } from '../world/content'
import { bucketFormat, snapshotFormat, STORED_COLLECTIONS, type Bucket } from './stored-snapshot'

/** A collection has the fewest buckets, as a power of two, that keep their mean size to this. */
const OBJECTS_TO_A_BUCKET = 512

/** 32-bit FNV-1a, by its upper half, which is the better mixed. */
export function bucketOf(id: string, buckets: number): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193)
  return (hash >>> 16) & (buckets - 1)
}

export function bucketCountFor(objects: number): number {
  let count = Math.min(objects, 1)
  while (count * OBJECTS_TO_A_BUCKET < objects) count *= 2
  return count
}

interface WrittenBucket {
  ids: Set<string>
  /** Undefined once one of its objects has changed. */
  hash?: Hash
}

/** Stores one state after another of the same world, each at the cost of what has changed. */
export class SnapshotWriter {
  private readonly written = new Map<CollectionName, WrittenBucket[]>()

  /** These may have been added, changed or removed since the last write. */
  note(collection: CollectionName, ids: Iterable<string>): void {
    const buckets = this.written.get(collection)
    if (!buckets?.length) return
    for (const id of ids) {
      const bucket = buckets[bucketOf(id, buckets.length)]
      bucket.ids.add(id)
      bucket.hash = undefined
    }
  }

  /** The content must not change meanwhile. If the blobs are then lost, this writer is of no more use. */
  async write({ terrain, origin, content }: Snapshot, writeBlob: WriteBlob): Promise<Hash> {
    const hashes = new Map<CollectionName, Hash[]>()
    for (const name of STORED_COLLECTIONS) {
      const objects = content[name]
      const buckets = this.bucketsFor(name, objects)
      for (const bucket of buckets) {
        if (bucket.hash) continue
        for (const id of bucket.ids) if (!objects.has(id)) bucket.ids.delete(id)
        const entries: Bucket = [...bucket.ids].map((id) => [id, objects.get(id)!])
        bucket.hash = await writeBlob(bucketFormat.encode(entries))
      }
      if (buckets.length > 0)
        hashes.set(
          name,
          buckets.map(({ hash }) => hash!),
        )
    }
    return writeBlob(snapshotFormat.encode({ terrain, origin, buckets: hashes }))
  }

  private bucketsFor(name: CollectionName, objects: ReadonlyMap<string, unknown>): WrittenBucket[] {
    const count = bucketCountFor(objects.size)
    if (this.written.get(name)?.length !== count) {
      this.written.set(
        name,
        Array.from({ length: count }, () => ({ ids: new Set<string>() })),
      )
      this.note(name, objects.keys())
    }
    return this.written.get(name)!
  }
}

export const storeSnapshot = (snapshot: Snapshot, writeBlob: WriteBlob): Promise<Hash> =>
  new SnapshotWriter().write(snapshot, writeBlob)
