import type { Hash, WriteBlob } from '../world/blobs'
import type { Size } from '../world/texture'
import type { Codecs } from './codecs'
import { readImage } from './image-file'
import { mipChain, reductionWarnings, storeMipChain, type TextureOptions } from './mip-chain'

export interface ImportedTexture extends Size {
  /** Of a blob in `textureFormat`. */
  hash: Hash
  mean: string
  warnings: string[]
}

/** Stores a PNG, JPEG or WebP as a mip chain. */
export async function importTexture(
  file: Uint8Array,
  options: TextureOptions,
  codecs: Codecs,
  writeBlob: WriteBlob,
): Promise<ImportedTexture> {
  const image = await readImage(
    file,
    {
      label: 'This file',
      accepted: ['PNG', 'JPEG', 'WebP'],
      orientation: true,
      colourProfile: options.usage === 'colour',
    },
    codecs,
  )
  const levels = mipChain(image, options)
  const [{ width, height }] = levels
  const warnings = reductionWarnings('The image', image, levels)
  return { ...(await storeMipChain(levels, writeBlob)), width, height, warnings }
}
