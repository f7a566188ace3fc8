import { colourBytes, type Rgb } from '../world/colour'
import { settingsOf, type Content } from '../world/content'
import { chunksIn, clamp, cornersOf, TOP_LEVEL, chunkKeyAt, indexInChunk, type Point } from '../world/coordinates'
import { SceneryIndex } from '../world/scenery-index'
import { firstSampleFrom, heightAt, type Terrain } from '../world/terrain'
import type { Pixels } from '../world/texture'
import { MapModels } from './map-models'

/** Past either, scenery is drawn as dots and squares. */
const MODELS = { tilesPerPixel: 0.6, pieces: 5000 }
const SHALLOWS: Rgb = [96, 190, 190]
const DEEPS: Rgb = [38, 104, 150]
const FOLIAGE: Rgb = [52, 104, 58]
const ROOFS: Rgb = [190, 96, 66]

const mix = (from: Rgb, to: Rgb, share: number): number[] =>
  from.map((value, channel) => value + (to[channel] - value) * share)

/** `rise` is how far the ground climbs over one tile from north-west to south-east, and `depth` is the water's, in metres. */
export function mapColour(ground: Rgb | undefined, rise: number, depth: number): number[] {
  if (depth > 0) return mix(SHALLOWS, DEEPS, Math.min(1, depth / 6))
  // Lit from the north-west, as maps are, or hills read as hollows.
  const light = 1 + Math.tanh(rise / 2) * 0.42
  return (ground ?? FOLIAGE).map((byte) => byte * light)
}

/** A shaded map, north up, with that many pixels on its longer side. It reads the coarsest level that is fine enough. */
export async function drawMap(
  terrain: Terrain,
  content: Content,
  longerSide: number,
  scenery = new SceneryIndex(content),
  /** Of the same size. It is shaded in place of the grounds' plain colours. */
  textures?: Pixels,
): Promise<Pixels> {
  const { bounds } = terrain
  const tilesPerPixel = Math.max(bounds.width, bounds.height) / longerSide
  const level = clamp(Math.floor(Math.log2(tilesPerPixel)), 0, TOP_LEVEL)
  await terrain.load(chunksIn(cornersOf(bounds), level))
  const [width, height] = [bounds.width, bounds.height].map((side) => Math.max(1, Math.round(side / tilesPerPixel)))
  const colours = new Map([...content.grounds.values()].map(({ code, colour }) => [code, colourBytes(colour)]))
  const { waterLevel = -Infinity } = settingsOf(content)
  const reach = Math.max(1, tilesPerPixel)
  const ground = (x: number, y: number): number => heightAt(terrain, x, y, level)!

  const data = new Uint8ClampedArray(width * height * 4).fill(255)
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const x = Math.max(firstSampleFrom(bounds.x, level), bounds.x + ((column + 0.5) * bounds.width) / width)
      const y = Math.max(firstSampleFrom(bounds.y, level), bounds.y + ((height - row - 0.5) * bounds.height) / height)
      const code = terrain.chunk(chunkKeyAt(x, y, level))!.grounds[indexInChunk(Math.floor(x), Math.floor(y), level)]
      const rise = (ground(x + reach, y - reach) - ground(x - reach, y + reach)) / (2 * reach)
      const at = (row * width + column) * 4
      const texel: Rgb | undefined = textures && [textures.data[at], textures.data[at + 1], textures.data[at + 2]]
      data.set(mapColour(texel ?? colours.get(code), rise, waterLevel - ground(x, y)), at)
    }

  const pixelOf = ({ x, y }: Point): Point => ({
    x: (x - bounds.x) / tilesPerPixel,
    y: height - (y - bounds.y) / tilesPerPixel,
  })
  const pieces = scenery.chunks.flatMap((key) => scenery.inChunk(key))
  const detailed = tilesPerPixel <= MODELS.tilesPerPixel && pieces.length <= MODELS.pieces
  const models = detailed ? new MapModels({ width, height, data }, content, pixelOf) : undefined
  for (const { kind, x, y } of pieces.filter((piece) => !models?.draw(piece))) {
    const { footprint } = content.sceneryKinds.get(kind) ?? {}
    if (!footprint || footprint.tiles === 'open') continue
    const large = footprint.width * footprint.height >= 9
    const radius =
      (large ? Math.min(footprint.width, footprint.height) / 2 : footprint.tiles === 'blocked' ? 1.3 : 0.6) /
      tilesPerPixel
    const { x: east, y: south } = pixelOf({ x: x + 0.5, y: y + 0.5 })
    for (let row = Math.max(0, Math.floor(south - radius)); row < Math.min(height, south + radius); row++)
      for (let column = Math.max(0, Math.floor(east - radius)); column < Math.min(width, east + radius); column++) {
        const at = (row * width + column) * 4
        const cover = large ? 1 : clamp(radius + 0.5 - Math.hypot(column + 0.5 - east, row + 0.5 - south), 0, 0.8)
        data.set(mix([data[at], data[at + 1], data[at + 2]], large ? ROOFS : FOLIAGE, cover), at)
      }
  }
  return { width, height, data: new Uint8Array(data.buffer) }
}
