import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { readableAssets, type Art } from '../../engine/mesh/assets'
import type { Hash } from '../../engine/world/blobs'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { findBlob, withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'

/** Every blob that a snapshot is made of. */
export function blobsOfSnapshot(db: Database, worldId: string, hash: Hash): Promise<Set<Hash>> {
  return withBlobs(db, worldId, async (read) => {
    const snapshot = await StoredSnapshot.open(hash, read)
    const terrain = await StoredTerrain.open(snapshot.root.terrain, read)
    const { pages } = terrain.root
    const blobs = new Set([hash, terrain.hash, ...pages.values(), ...[...snapshot.root.buckets.values()].flat()])
    for (const key of pages.keys()) for (const chunk of (await terrain.page(key)).values()) blobs.add(chunk)

    const [models, grounds] = [await snapshot.objects('models'), await snapshot.objects('grounds')]
    return new Set([
      ...blobs,
      ...(await blobsOfArt(db, worldId, { models: new Map(models), grounds: new Map(grounds) } as unknown as Art)),
    ])
  })
}

/** Every blob of a catalog's uploaded models and textures. */
export function blobsOfArt(db: Database, worldId: string, art: Art): Promise<Set<Hash>> {
  // Pixels lead to no other blob, and are most of the bytes.
  return readableAssets(
    art,
    async (hash, sort) => (sort !== 'pixels' && (await findBlob(db, worldId, hash))) || new Uint8Array(),
  )
}
