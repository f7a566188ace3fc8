import { createHash } from 'node:crypto'
import { FormatError } from '../../engine/world/binary'
import type { Hash, ReadBlob, WriteBlob } from '../../engine/world/blobs'
import type { Queries } from './database'

const BATCH_BYTES = 2 * 2 ** 20
const BATCH_BLOBS = 500

const hashOf = (bytes: Uint8Array): Hash => createHash('sha256').update(bytes).digest('hex')

/** A corrupt one throws, or it would be baked into others, and cached for good by browsers. */
export async function findBlob(db: Queries, worldId: string, hash: Hash): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const blob = await db.blob.findUnique({ where: { worldId_hash: { worldId, hash } }, select: { bytes: true } })
  if (blob && hashOf(blob.bytes) !== hash)
    throw new FormatError(`Blob ${hash} is corrupt: its bytes do not match its hash.`)
  return blob?.bytes
}

/** Runs work on a world's blobs. Writes go in batches, and all are in the database when this resolves. */
export async function withBlobs<T>(
  db: Queries,
  worldId: string,
  work: (read: ReadBlob, write: WriteBlob) => Promise<T>,
): Promise<T> {
  const seen = new Set<Hash>()
  const batch = new Map<Hash, Uint8Array>()
  let batchBytes = 0

  async function flush(): Promise<void> {
    const data = [...batch].map(([hash, bytes]) => ({ worldId, hash, bytes: bytes as Uint8Array<ArrayBuffer> }))
    batchBytes = 0
    if (data.length === 0) return
    // In this order, a blob that collection is about to remove is either spared, or gone and then stored afresh.
    const marked = { worldId, hash: { in: data.map(({ hash }) => hash) }, unusedSince: { not: null } }
    await db.blob.updateMany({ where: marked, data: { unusedSince: null } })
    await db.blob.createMany({ data, skipDuplicates: true })
    for (const { hash } of data) batch.delete(hash)
  }

  const read: ReadBlob = async (hash) => {
    const bytes = batch.get(hash) ?? (await findBlob(db, worldId, hash))
    if (!bytes) throw new FormatError(`Blob ${hash} is missing from the database.`)
    return bytes
  }

  const write: WriteBlob = async (bytes) => {
    const hash = hashOf(bytes)
    if (seen.has(hash)) return hash
    seen.add(hash)
    batch.set(hash, bytes)
    if ((batchBytes += bytes.length) >= BATCH_BYTES || batch.size >= BATCH_BLOBS) await flush()
    return hash
  }

  const result = await work(read, write)
  await flush()
  return result
}
