import { clientPartFormat } from '../../engine/build/client-part'
import { readableAssets, type Art } from '../../engine/mesh/assets'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import { terrainPageFormat, terrainRootFormat } from '../../engine/world/stored-terrain'

/** The blobs of a client part, but for its models and textures, which are found from `art`. */
export async function outlineClientPart(clientPart: Hash, read: ReadBlob): Promise<{ land: Set<Hash>; art: Art }> {
  const { terrain, scenery, content } = clientPartFormat.decode(await read(clientPart))
  const land = new Set([clientPart, terrain, ...scenery.values()])
  for (const page of terrainRootFormat.decode(await read(terrain)).pages.values())
    for (const hash of [page, ...terrainPageFormat.decode(await read(page)).values()]) land.add(hash)
  return { land, art: { models: content.models, grounds: content.grounds } }
}

/** All that a player may fetch. */
export async function clientBlobs(clientPart: Hash, read: ReadBlob): Promise<Set<Hash>> {
  const { land, art } = await outlineClientPart(clientPart, read)
  return new Set([...land, ...(await readableAssets(art, read))])
}
