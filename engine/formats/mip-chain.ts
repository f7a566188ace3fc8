import { bytesToHex } from '@noble/hashes/utils.js'
import type { Hash, WriteBlob } from '../world/blobs'
import { isCoarse, levelSizes, MAX_TEXTURE_SIDE, pixelsFormat, textureFormat, type Pixels } from '../world/texture'
import { shrink, shrinkNearest, type TextureUsage } from './resample'

export interface TextureOptions {
  usage: TextureUsage
  /** A larger image is reduced to fit, keeping its shape. */
  maxSide: number
  /** Pixel art: it is reduced to fit without blending. */
  crisp?: boolean
}

/** Every level from the largest allowed down to 1 × 1. It takes over the image, and may change it. */
export function mipChain(image: Pixels, options: TextureOptions): Pixels[] {
  const levels = [fitted(image, options)]
  for (const size of levelSizes(levels[0]).slice(1)) levels.push(shrink(levels.at(-1)!, size, options.usage))
  if (options.usage === 'colour')
    for (let level = levels.length - 2; level >= 0; level--) colourClearTexels(levels[level], levels[level + 1])
  return levels
}

export async function storeMipChain(levels: Pixels[], writeBlob: WriteBlob): Promise<{ hash: Hash; mean: string }> {
  const [{ width, height }] = levels
  const mean = `#${bytesToHex(levels.at(-1)!.data.subarray(0, 3))}`
  const fine: Hash[] = []
  for (const level of levels) if (!isCoarse(level)) fine.push(await writeBlob(pixelsFormat.encode(level)))
  const hash = await writeBlob(textureFormat.encode({ width, height, mean, fine, coarse: levels.filter(isCoarse) }))
  return { hash, mean }
}

/** A warning, if the image had to be reduced. */
export function reductionWarnings(label: string, image: Pixels, [{ width, height }]: Pixels[]): string[] {
  if (width === image.width && height === image.height) return []
  return [`${label} was reduced from ${image.width} × ${image.height} to ${width} × ${height} pixels.`]
}

function fitted(image: Pixels, { usage, maxSide, crisp }: TextureOptions): Pixels {
  const scale = Math.min(maxSide, MAX_TEXTURE_SIDE) / Math.max(image.width, image.height)
  if (scale >= 1) return image
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)))
  return crisp ? shrinkNearest(image, { width, height }) : shrink(image, { width, height }, usage)
}

/** A GPU blends clear texels into their neighbours, so the black that editors leave in them would show as a fringe. */
function colourClearTexels({ width, height, data }: Pixels, coarser: Pixels): void {
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * coarser.height) / height)
    for (let x = 0; x < width; x++, to += 4) {
      if (data[to + 3] > 0) continue
      const from = (row * coarser.width + Math.floor(((x + 0.5) * coarser.width) / width)) * 4
      for (let channel = 0; channel < 3; channel++) data[to + channel] = coarser.data[from + channel]
    }
  }
}
