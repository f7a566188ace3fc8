import { FormatError } from '../world/binary'
import { HASH_PATTERN, type Hash, type ReadBlob } from '../world/blobs'
import type { Content } from '../world/content'
import { textureFormat } from '../world/texture'
import { modelFormat } from './model-format'

export interface Asset {
  hash: Hash
  sort: 'model' | 'texture' | 'pixels'
  bytes: Uint8Array
}

export type Art = Pick<Content, 'models' | 'grounds'>

/** Every blob that a catalog's uploaded models and textures are made of, each once. */
export async function* assetsOf(
  { models, grounds }: Art,
  read: (hash: Hash, sort: Asset['sort']) => ReturnType<ReadBlob>,
): AsyncGenerator<Asset> {
  const wanted = new Map<Hash, Asset['sort']>()
  for (const { hash } of models.values()) wanted.set(hash, 'model')
  for (const { texture } of grounds.values())
    for (const hash of [texture?.colour, texture?.normal, texture?.roughness])
      if (hash && HASH_PATTERN.test(hash)) wanted.set(hash, 'texture')
  // A map's iterator reaches what is added on the way.
  for (const [hash, sort] of wanted) {
    const bytes = await read(hash, sort)
    yield { hash, sort, bytes }
    if (sort === 'texture') for (const level of textureFormat.decode(bytes).fine) wanted.set(level, 'pixels')
    if (sort === 'model')
      for (const { texture } of modelFormat.decode(bytes).parts) if (texture) wanted.set(texture.hash, 'texture')
  }
}

/** A world can still be played when an asset is missing or damaged, so one that gives a `FormatError` is passed over. */
export async function readableAssets(
  { models, grounds }: Art,
  read: Parameters<typeof assetsOf>[1],
): Promise<Set<Hash>> {
  const none: Art = { models: new Map(), grounds: new Map() }
  const singles = [
    ...[...models].map((model) => ({ ...none, models: new Map([model]) })),
    ...[...grounds].map((ground) => ({ ...none, grounds: new Map([ground]) })),
  ]
  const hashes = new Set<Hash>()
  for (const single of singles)
    try {
      for await (const { hash } of assetsOf(single, read)) hashes.add(hash)
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
    }
  return hashes
}
