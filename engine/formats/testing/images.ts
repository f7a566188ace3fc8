import sharp, { type Sharp } from 'sharp'
import type { MemoryBlobs } from '../../world/testing/memory-blobs'
import { pixelsFormat, textureFormat, type Pixels } from '../../world/texture'

export const RED = [255, 0, 0, 255]
export const BLUE = [0, 0, 255, 255]
export const CLEAR = [0, 0, 0, 0]

export function imageOf(width: number, height: number, pixel: (x: number, y: number) => number[]): Sharp {
  const data = new Uint8Array(width * height * 4)
  for (let at = 0; at < width * height; at++) data.set(pixel(at % width, Math.floor(at / width)), at * 4)
  return sharp(data, { raw: { width, height, channels: 4 } })
}

export const pngOf = (...pixels: number[][]): Promise<Buffer> =>
  imageOf(pixels.length, 1, (x) => pixels[x])
    .png()
    .toBuffer()

export function storedLevels(blobs: MemoryBlobs, hash: string): Pixels[] {
  const { fine, coarse } = textureFormat.decode(blobs.stored.get(hash)!)
  return [...fine.map((level) => pixelsFormat.decode(blobs.stored.get(level)!)), ...coarse]
}

export const pixelAt = ({ width, data }: Pixels, x: number, y: number): number[] => [
  ...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
]
