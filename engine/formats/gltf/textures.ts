import type { Texture } from '@gltf-transform/core'
import type { Hash, WriteBlob } from '../../world/blobs'
import type { Pixels } from '../../world/texture'
import type { Codecs } from '../codecs'
import { readImage } from '../image-file'
import { mipChain, reductionWarnings, storeMipChain } from '../mip-chain'
import { checkCount, MAX_MODEL_TEXTURE_SIDE, MAX_TEXTURES } from './limits'
import type { Surface } from './materials'
import type { Warnings } from './messages'

/** Large enough to keep the swatches of a palette texture apart. */
const SAMPLE_SIDE = 256

export interface ModelTexture {
  hash: Hash
  seeThrough: boolean
  /** A small level, for colouring the far mesh. */
  sample: Pixels
}

/** Stores each image once for each way in which it is used. */
export async function storeTextures(
  surfaces: Surface[],
  codecs: Codecs,
  writeBlob: WriteBlob,
  warnings: Warnings,
): Promise<Map<Surface, ModelTexture>> {
  const images = [...new Set(surfaces.flatMap(({ texture }) => texture?.image ?? []))]
  checkCount(images.length, MAX_TEXTURES, 'base colour textures')

  const store = async (image: Texture, crisp: boolean, opaque: boolean): Promise<ModelTexture> => {
    const label = `Texture ${image.getName()}`
    // glTF has a viewer ignore colour profiles, and its coordinates refer to the pixels as they are stored.
    const pixels = await readImage(
      image.getImage() ?? new Uint8Array(),
      { label, accepted: ['PNG', 'JPEG', 'WebP', 'KTX2'], orientation: false, colourProfile: false },
      codecs,
    )
    // An opaque material shows the colour of clear texels too.
    if (opaque) for (let at = 3; at < pixels.data.length; at += 4) pixels.data[at] = 255
    const levels = mipChain(pixels, { usage: 'colour', maxSide: MAX_MODEL_TEXTURE_SIDE, crisp })
    for (const warning of reductionWarnings(label, pixels, levels)) warnings.add(warning)
    return {
      hash: (await storeMipChain(levels, writeBlob)).hash,
      seeThrough: !opaque && levels[0].data.some((value, at) => at % 4 === 3 && value < 255),
      sample: levels.find(({ width, height }) => Math.max(width, height) <= SAMPLE_SIDE)!,
    }
  }

  const byUse = new Map<string, ModelTexture>()
  const bySurface = new Map<Surface, ModelTexture>()
  for (const surface of surfaces) {
    if (!surface.texture) continue
    const { image, crisp } = surface.texture
    const opaque = surface.alphaMode === 'OPAQUE'
    const use = [images.indexOf(image), crisp, opaque].join()
    if (!byUse.has(use)) byUse.set(use, await store(image, crisp, opaque))
    bySurface.set(surface, byUse.get(use)!)
  }
  return bySurface
}
