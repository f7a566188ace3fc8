import type { Hash, WriteBlob } from '../../world/blobs'
import type { ChangedObject } from '../snapshot-changes'
import { bucketCountFor, bucketOf } from '../snapshot-writer'
import {
  bucketFormat,
  snapshotFormat,
  STORED_COLLECTIONS,
  type Bucket,
  type SnapshotRoot,
  type StoredSnapshot,
} from '../stored-snapshot'

/**
 * Stores a snapshot with some changes, reading only the buckets that they fall in. A large collection therefore keeps
 * its number of buckets even if it has just outgrown it, and the hash may then differ from a draft's with that content.
 */
export async function patchSnapshot(
  snapshot: StoredSnapshot,
  land: Pick<SnapshotRoot, 'terrain' | 'origin'>,
  changes: readonly ChangedObject[],
  write: WriteBlob,
): Promise<Hash> {
  const buckets = new Map(snapshot.root.buckets)
  for (const collection of STORED_COLLECTIONS) {
    const own = changes.filter((change) => change.collection === collection)
    if (own.length === 0) continue
    const old = snapshot.bucketsOf(collection)
    const touched = old.length > 0 ? [...new Set(own.map(({ id }) => bucketOf(id, old.length)))] : []
    const objects = await snapshot.objects(
      collection,
      touched.map((index) => old[index]),
    )
    for (const { id, after } of own)
      if (after) objects.set(id, after)
      else objects.delete(id)

    const whole = touched.length === old.length
    const hashes = whole ? Array.from({ length: bucketCountFor(objects.size) }, () => '') : [...old]
    const dealt = new Map((whole ? [...hashes.keys()] : touched).map((index): [number, Bucket] => [index, []]))
    for (const entry of objects) dealt.get(bucketOf(entry[0], hashes.length))!.push(entry)
    for (const [index, bucket] of dealt) hashes[index] = await write(bucketFormat.encode(bucket))
    if (hashes.length > 0) buckets.set(collection, hashes)
    else buckets.delete(collection)
  }
  return write(snapshotFormat.encode({ ...land, buckets }))
}
