import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { assetsOf, type Asset } from '../../engine/mesh/assets'
import { FormatError } from '../../engine/world/binary'
import type { Hash } from '../../engine/world/blobs'
import { emptyContent, type Content } from '../../engine/world/content'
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

    // Pixels lead to no other blob, and are most of the bytes.
    const readAsset = async (asset: Hash, sort: Asset['sort']): Promise<Uint8Array> =>
      (sort !== 'pixels' && (await findBlob(db, worldId, asset))) || new Uint8Array()
    for (const collection of ['models', 'grounds'] as const)
      for (const entry of await snapshot.objects(collection))
        try {
          const catalog = { ...emptyContent(), [collection]: new Map([entry]) } as Content
          for await (const asset of assetsOf(catalog, readAsset)) blobs.add(asset.hash)
        } catch (error) {
          // A world can still be played when an asset is missing or damaged.
          if (!(error instanceof FormatError)) throw error
        }
    return blobs
  })
}
