import { z } from 'zod'

const MAX_STAMP_SIDE = 256
export const WHITE = 65535
const MAX_NAME_LENGTH = 80

const side = z.int().min(1).max(MAX_STAMP_SIDE)

export const stampImageSchema = z
  .object({
    name: z.string().max(MAX_NAME_LENGTH),
    width: side,
    height: side,
    /** North row first. */
    samples: z.array(z.int().min(0).max(WHITE)).max(MAX_STAMP_SIDE ** 2),
  })
  .refine(({ width, height, samples }) => samples.length === width * height, 'the samples do not fill the image')
export type StampImage = z.infer<typeof stampImageSchema>

/**
 * Shrinks a greyscale grid of any size and range, north row first, to fit a stamp. Its darkest part becomes 0 and its
 * lightest `WHITE`. Throws, in words for the person, if it cannot be one.
 */
export function stampFromSamples(name: string, width: number, height: number, samples: ArrayLike<number>): StampImage {
  if (![width, height].every((each) => Number.isInteger(each) && each > 0) || samples.length !== width * height)
    throw new Error(`“${name}” has ${samples.length} samples, which do not make an image of ${width} × ${height}.`)
  const scale = Math.min(1, MAX_STAMP_SIDE / Math.max(width, height))
  const [columns, rows] = [width, height].map((each) => Math.max(1, Math.round(each * scale)))

  const means = Array.from({ length: columns * rows }, (_, index) => {
    const [left, right] = [0, 1].map((more) => Math.round((((index % columns) + more) * width) / columns))
    const [top, bottom] = [0, 1].map((more) => Math.round(((Math.floor(index / columns) + more) * height) / rows))
    let sum = 0
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += samples[y * width + x]
    return sum / ((right - left) * (bottom - top))
  })
  const darkest = means.reduce((a, b) => Math.min(a, b))
  const range = means.reduce((a, b) => Math.max(a, b)) - darkest
  if (!Number.isFinite(range)) throw new Error(`“${name}” has samples that are not numbers.`)
  if (range === 0) throw new Error(`“${name}” is all one shade, so it has no shape to stamp.`)
  return {
    name: name.slice(0, MAX_NAME_LENGTH),
    width: columns,
    height: rows,
    samples: means.map((mean) => Math.round(((mean - darkest) / range) * WHITE)),
  }
}
