import type { Box } from '../../world/coordinates'
import type { Pixels } from '../../world/texture'

/** The top bits of a tile's number. The fourth turns a hexagon, and means nothing on a square grid. */
const FLIP = { across: 0x80000000, down: 0x40000000, diagonal: 0x20000000 }
export const GID_BITS = 0x0fffffff

export const clearPixels = (width: number, height: number): Pixels => ({
  width,
  height,
  data: new Uint8Array(width * height * 4),
})

export function cropped(image: Pixels, { x, y, width, height }: Box): Pixels {
  const part = clearPixels(width, height)
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * image.width + x) * 4
    part.data.set(image.data.subarray(from, from + width * 4), row * width * 4)
  }
  return part
}

/** The diagonal flip comes first. */
export function flipped(image: Pixels, gid: number): Pixels {
  const diagonal = (gid & FLIP.diagonal) !== 0
  const result = diagonal ? clearPixels(image.height, image.width) : clearPixels(image.width, image.height)
  const { width, height, data } = result
  for (let row = 0, to = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const x = gid & FLIP.across ? width - 1 - column : column
      const y = gid & FLIP.down ? height - 1 - row : row
      const from = (diagonal ? x * image.width + y : y * image.width + x) * 4
      for (let channel = 0; channel < 4; channel++) data[to++] = image.data[from + channel]
    }
  return result
}

/** Changes the image. As in Tiled, the more see-through a pixel is, the more it takes the tint's own colour. */
export function tint({ data }: Pixels, colour: number[], opacity: number): void {
  const coloured = colour.some((share) => share < 1)
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] / 255
    for (let channel = 0; coloured && channel < 3; channel++)
      data[at + channel] = Math.round(colour[channel] * (data[at + channel] * alpha + 255 * (1 - alpha)))
    data[at + 3] = Math.round(data[at + 3] * colour[3] * opacity)
  }
}

export function clearColour({ data }: Pixels, colour: number[]): void {
  const [red, green, blue] = colour.map((share) => Math.round(share * 255))
  for (let at = 0; at < data.length; at += 4)
    if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) data[at + 3] = 0
}

/** Lays an image over another, with its top-left pixel at a place that may be outside that. */
export function drawOver(under: Pixels, over: Pixels, left: number, top: number): void {
  for (let y = Math.max(0, top); y < Math.min(under.height, top + over.height); y++)
    for (let x = Math.max(0, left); x < Math.min(under.width, left + over.width); x++) {
      const from = ((y - top) * over.width + x - left) * 4
      const to = (y * under.width + x) * 4
      const above = over.data[from + 3]
      if (above === 0) continue
      const below = under.data[to + 3] * (1 - above / 255)
      for (let channel = 0; channel < 3; channel++)
        under.data[to + channel] = Math.round(
          (over.data[from + channel] * above + under.data[to + channel] * below) / (above + below),
        )
      under.data[to + 3] = Math.round(above + below)
    }
}
