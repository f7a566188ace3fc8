import { encode } from 'fast-png'
import { UNKNOWN_GROUND } from '../mesh/ground-cover'
import { groundPattern, PATTERN_MEAN } from '../mesh/ground-patterns'
import { HASH_PATTERN, type Hash, type ReadBlob } from '../world/blobs'
import type { Ground } from '../world/catalog'
import { colourBytes } from '../world/colour'
import type { Content } from '../world/content'
import type { Box, Point } from '../world/coordinates'
import { pixelsFormat, textureFormat, type Pixels, type Size } from '../world/texture'
import { shrink } from './resample'

export const encodePng = ({ width, height, data }: Pixels): Uint8Array => encode({ width, height, data, channels: 4 })

/** A stored texture's smallest level that is at least that wide. */
export async function readTexture(hash: Hash, read: ReadBlob, width = Infinity): Promise<Pixels & { mean: string }> {
  const { fine, coarse, mean, ...full } = textureFormat.decode(await read(hash))
  const level = Math.max(0, Math.min(fine.length + coarse.length - 1, Math.floor(Math.log2(full.width / width))))
  return { ...(level < fine.length ? pixelsFormat.decode(await read(fine[level])) : coarse[level - fine.length]), mean }
}

/** One copy of a ground's texture, in the ground's colour, as it is drawn without light. Only pixel art can be clear. */
export async function groundImage(ground: Ground | undefined, read: ReadBlob, width = Infinity): Promise<Pixels> {
  const colour = colourBytes(ground?.colour ?? UNKNOWN_GROUND)
  const source = ground?.texture?.colour ?? ''
  const stored = HASH_PATTERN.test(source) ? await readTexture(source, read, width) : undefined
  const levels = stored ? [stored] : groundPattern(source.slice('builtin:'.length))
  if (!levels) return { width: 1, height: 1, data: Uint8Array.of(...colour, 255) }
  const level = levels.findLast((each) => each.width >= width) ?? levels[0]
  const mean = stored ? colourBytes(stored.mean) : [PATTERN_MEAN, PATTERN_MEAN, PATTERN_MEAN]
  const data = new Uint8ClampedArray(level.data).map((byte, at) =>
    at % 4 < 3 ? byte + colour[at % 4] - mean[at % 4] : ground!.texture!.crisp ? byte : 255,
  )
  return { width: level.width, height: level.height, data: new Uint8Array(data.buffer) }
}

/** Fills a box of a picture's pixels. `northWest` is the place in the world of the picture's top-left corner. */
export type Painter = (picture: Pixels, box: Box, northWest: Point) => void

/** `tile` is how many pixels a tile takes. */
export async function groundPainter(ground: Ground | undefined, tile: Size, read: ReadBlob): Promise<Painter> {
  const { repeat = 1 } = ground?.texture ?? {}
  const wanted = { width: Math.ceil(tile.width * repeat), height: Math.ceil(tile.height * repeat) }
  const level = await groundImage(ground, read, wanted.width)
  const isLarger = level.width > wanted.width && level.height >= wanted.height
  const { width, height, data } = isLarger ? shrink(level, wanted, 'colour') : level
  const texelAt = (metres: number, texels: number): number =>
    Math.floor((metres / repeat - Math.floor(metres / repeat)) * texels) % texels
  return (picture, box, northWest) => {
    for (let y = box.y; y < box.y + box.height; y++) {
      const row = texelAt((y + 0.5) / tile.height - northWest.y, height) * width
      for (let x = box.x, to = (y * picture.width + x) * 4; x < box.x + box.width; x++) {
        const from = (row + texelAt(northWest.x + (x + 0.5) / tile.width, width)) * 4
        for (let channel = 0; channel < 4; channel++) picture.data[to++] = data[from + channel]
      }
    }
  }
}

/** The size of a world's pixel-art tiles, where it has any. */
export async function naturalTileSize(
  { grounds }: Pick<Content, 'grounds'>,
  read: ReadBlob,
): Promise<Size | undefined> {
  const tiles = [...grounds.values()].filter(
    ({ texture }) => texture?.crisp && texture.repeat === 1 && HASH_PATTERN.test(texture.colour),
  )
  if (tiles.length === 0) return undefined
  const { width, height } = textureFormat.decode(
    await read(tiles.reduce((a, b) => (a.code < b.code ? a : b)).texture!.colour),
  )
  return { width, height }
}
