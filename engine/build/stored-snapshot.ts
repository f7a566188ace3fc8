import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { z } from 'zod'
import { binaryFormat, FormatError, readHash, readJson, writeHash, writeJson } from '../world/binary'
import type { Hash, ReadBlob } from '../world/blobs'
import {
  COLLECTION_NAMES,
  COLLECTIONS,
  describeIssues,
  emptyContent,
  type CollectionName,
  type Content,
  type Snapshot,
} from '../world/content'
import { idSchema } from '../world/ids'
import { originSchema, type Origin } from '../world/landscape/recipe'

/** Claims say who is working where just now, so they are no part of a world's content. */
export const STORED_COLLECTIONS: CollectionName[] = COLLECTION_NAMES.filter((name) => name !== 'claims')

export type ObjectValue = Record<string, unknown>
export type Bucket = [id: string, value: ObjectValue][]

/** Its hash names a world's exact content: the same content gives the same bytes, however it came about. */
export interface SnapshotRoot {
  terrain: Hash
  origin?: Origin
  /** Each collection's objects, dealt into buckets by id. An empty collection is left out. */
  buckets: ReadonlyMap<CollectionName, readonly Hash[]>
}

export const snapshotFormat = binaryFormat<SnapshotRoot>({
  name: 'snapshot',
  magic: 'WLSN',
  version: 1,
  write(encoder, { terrain, origin, buckets }) {
    writeHash(encoder, terrain)
    writeJson(encoder, origin ?? null)
    const names = [...buckets.keys()].sort()
    writeJson(encoder, names)
    for (const name of names) {
      encoding.writeVarUint(encoder, buckets.get(name)!.length)
      for (const hash of buckets.get(name)!) writeHash(encoder, hash)
    }
  },
  read(decoder) {
    const terrain = readHash(decoder)
    const origin = originSchema.nullable().parse(readJson(decoder)) ?? undefined
    const buckets = new Map<CollectionName, Hash[]>()
    for (const name of z.array(z.enum(STORED_COLLECTIONS)).parse(readJson(decoder))) {
      const hashes: Hash[] = []
      for (let left = decoding.readVarUint(decoder); left > 0; left--) hashes.push(readHash(decoder))
      buckets.set(name, hashes)
    }
    return { terrain, origin, buckets }
  },
})

const bucketSchema = z.array(z.tuple([idSchema, z.custom<ObjectValue>()]))

export const bucketFormat = binaryFormat<Bucket>({
  name: 'bucket of objects',
  magic: 'WLOB',
  version: 1,
  write: (encoder, bucket) =>
    writeJson(
      encoder,
      bucket.toSorted(([a], [b]) => (a < b ? -1 : 1)),
    ),
  read: (decoder) => bucketSchema.parse(readJson(decoder)),
})

/** One immutable state of a whole world, read from blobs as it is asked for. */
export class StoredSnapshot {
  private constructor(
    readonly hash: Hash,
    readonly root: SnapshotRoot,
    readonly readBlob: ReadBlob,
  ) {}

  static async open(hash: Hash, readBlob: ReadBlob): Promise<StoredSnapshot> {
    return new StoredSnapshot(hash, snapshotFormat.decode(await readBlob(hash)), readBlob)
  }

  bucketsOf(collection: CollectionName): readonly Hash[] {
    return this.root.buckets.get(collection) ?? []
  }

  /** All of a collection, or those in some of its buckets. */
  async objects(collection: CollectionName, buckets = this.bucketsOf(collection)): Promise<Map<string, ObjectValue>> {
    const objects = new Map<string, ObjectValue>()
    for (const bytes of await Promise.all(buckets.map((hash) => this.readBlob(hash))))
      for (const [id, stored] of bucketFormat.decode(bytes)) {
        const { data, error } = COLLECTIONS[collection].safeParse(stored)
        if (error) throw new FormatError(`“${id}” in a snapshot’s ${collection} is damaged: ${describeIssues(error)}.`)
        objects.set(id, data)
      }
    return objects
  }

  async load(): Promise<Snapshot> {
    const stored = await Promise.all(STORED_COLLECTIONS.map(async (name) => [name, await this.objects(name)]))
    const { terrain, origin } = this.root
    return { terrain, origin, content: { ...emptyContent(), ...(Object.fromEntries(stored) as Partial<Content>) } }
  }
}
