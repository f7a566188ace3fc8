import { byteToLinear } from '../world/colour'
import type { Pixels, Size } from '../world/texture'

/** Colour is sRGB with alpha. Normals are unit vectors. Data is four plain numbers. */
export type TextureUsage = 'colour' | 'normal' | 'data'

const PLAIN = Float64Array.from({ length: 256 }, (_, byte) => byte / 255)
const LINEAR_OF_SRGB = PLAIN.map((_, byte) => byteToLinear(byte))

/** Lets a wholly clear region keep its colour, and counts for nothing beside any texel that shows. */
const CLEAR_WEIGHT = 1e-9

/** Each new pixel is the mean of the area that it covers, so odd sizes lose no row and do not drift. */
export function shrink(source: Pixels, { width, height }: Size, usage: TextureUsage): Pixels {
  const data = new Uint8Array(width * height * 4)
  const [across, down] = [source.width / width, source.height / height]
  const values = usage === 'colour' ? LINEAR_OF_SRGB : PLAIN
  const texels = source.data
  for (let y = 0, to = 0; y < height; y++)
    for (let x = 0; x < width; x++, to += 4) {
      const left = x * across
      const top = y * down
      const right = Math.min(source.width, left + across)
      const bottom = Math.min(source.height, top + down)
      let red = 0
      let green = 0
      let blue = 0
      let alpha = 0
      let total = 0
      for (let row = Math.floor(top); row < bottom; row++) {
        const depth = Math.min(bottom, row + 1) - Math.max(top, row)
        for (let column = Math.floor(left); column < right; column++) {
          const from = (row * source.width + column) * 4
          const area = depth * (Math.min(right, column + 1) - Math.max(left, column))
          const weight = usage === 'colour' ? area * (texels[from + 3] + CLEAR_WEIGHT) : area
          red += values[texels[from]] * weight
          green += values[texels[from + 1]] * weight
          blue += values[texels[from + 2]] * weight
          alpha += texels[from + 3] * area
          total += weight
        }
      }
      data.set(TO_BYTES[usage](red / total, green / total, blue / total), to)
      data[to + 3] = Math.round(alpha / (across * down))
    }
  return { width, height, data }
}

export function shrinkNearest(source: Pixels, { width, height }: Size): Pixels {
  const data = new Uint8Array(width * height * 4)
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * source.height) / height)
    for (let x = 0; x < width; x++) {
      const from = (row * source.width + Math.floor(((x + 0.5) * source.width) / width)) * 4
      for (let channel = 0; channel < 4; channel++) data[to++] = source.data[from + channel]
    }
  }
  return { width, height, data }
}

const toByte = (value: number): number => Math.round(value * 255)
const toSrgb = (value: number): number =>
  toByte(value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055)

const TO_BYTES: Record<TextureUsage, (red: number, green: number, blue: number) => number[]> = {
  colour: (red, green, blue) => [toSrgb(red), toSrgb(green), toSrgb(blue)],
  data: (red, green, blue) => [toByte(red), toByte(green), toByte(blue)],
  normal(red, green, blue) {
    const length = Math.hypot(red - 0.5, green - 0.5, blue - 0.5)
    if (length < 0.01) return [128, 128, 255]
    return [red, green, blue].map((value) => toByte(0.5 + (value - 0.5) / (2 * length)))
  },
}
