import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { assetsOf, type Art, type Asset } from '../../engine/mesh/assets'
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

    const [models, grounds] = [await snapshot.objects('models'), await snapshot.objects('grounds')]
    return new Set([
      ...blobs,
      ...(await blobsOfArt(db, worldId, { models: new Map(models), grounds: new Map(grounds) } as unknown as Art)),
    ])
  })
}

/** Every blob of a catalog's uploaded models and textures. */
export async function blobsOfArt(db: Database, worldId: string, art: Art): Promise<Set<Hash>> {
  const blobs = new Set<Hash>()
  // Pixels lead to no other blob, and are most of the bytes.
  const readAsset = async (asset: Hash, sort: Asset['sort']): Promise<Uint8Array> =>
    (sort !== 'pixels' && (await findBlob(db, worldId, asset))) || new Uint8Array()
  for (const collection of ['models', 'grounds'] as const)
    for (const entry of art[collection])
      try {
        const catalog = { ...emptyContent(), [collection]: new Map<string, unknown>([entry]) } as Content
        for await (const asset of assetsOf(catalog, readAsset)) blobs.add(asset.hash)
      } catch (error) {
        // A world can still be played when an asset is missing or damaged.
        if (!(error instanceof FormatError)) throw error
      }
  return blobs
}
