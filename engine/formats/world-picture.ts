import { z } from 'zod'
import { FormatError } from '../world/binary'
import type { ReadBlob } from '../world/blobs'
import type { Content, Snapshot } from '../world/content'
import { chunkKeyAt, chunksIn, clamp, indexInChunk, TOP_LEVEL, type Box } from '../world/coordinates'
import { StoredTerrain } from '../world/stored-terrain'
import { firstSampleFrom, type Terrain } from '../world/terrain'
import type { Pixels, Size } from '../world/texture'
import { groundPainter, naturalTileSize, type Painter } from './ground-picture'
import { heldTerrain } from './held-terrain'
import { drawMap } from './map-picture'
import { regionField, regionIn } from './region'
import type { Job } from './world-format'

export const MAX_PICTURE_SIDE = 16_384
/** With no size given, a picture's longer side is about this, or for a large world at most that. */
const USUAL_SIDE = { least: 1024, most: 2048 }
const USUAL_TILE_PIXELS = 32

export const pictureOptions = z.object({
  ground: z
    .boolean()
    .optional()
    .meta({ title: 'Ground only', description: 'Draws only the ground’s textures, unlit.' }),
  tilePixels: z.number().min(0.01).max(1024).optional().meta({
    title: 'Pixels to a tile',
    unset: 'The size of its pixel art, or to fit',
    description: 'How many pixels wide and high a tile is.',
  }),
  region: regionField,
})
export type PictureOptions = z.infer<typeof pictureOptions>

/** From above, north up. */
export async function drawWorld(
  { terrain: root, content }: Snapshot,
  read: ReadBlob,
  job: Job<PictureOptions>,
): Promise<Pixels> {
  const { ground, tilePixels, region } = job.options
  const stored = await StoredTerrain.open(root, read)
  const bounds = regionIn(stored.bounds, region)
  const tile = tilePixels
    ? { width: tilePixels, height: tilePixels }
    : usualTile(bounds, await naturalTileSize(content, read), !!ground)
  const size = {
    width: Math.max(1, Math.round(bounds.width * tile.width)),
    height: Math.max(1, Math.round(bounds.height * tile.height)),
  }
  if (Math.max(size.width, size.height) > MAX_PICTURE_SIDE)
    throw new FormatError(
      `The picture would be ${size.width} × ${size.height} pixels, and the limit is ${MAX_PICTURE_SIDE} a side. Give fewer pixels to a tile, or a region.`,
    )
  const terrain = heldTerrain(stored, bounds)
  const textures = await drawGround(terrain, content, size, read, job)
  if (ground) return textures
  job.progress('Shading the map', 0)
  return drawMap(terrain, content, Math.max(size.width, size.height), undefined, textures)
}

function usualTile({ width, height }: Box, natural: Size | undefined, groundOnly: boolean): Size {
  if (
    natural &&
    Math.max(width * natural.width, height * natural.height) <= (groundOnly ? MAX_PICTURE_SIDE : USUAL_SIDE.most)
  )
    return groundOnly ? natural : { width: natural.width, height: natural.width }
  const longer = Math.max(width, height)
  const pixels = Math.min(Math.ceil(USUAL_SIDE.least / longer), USUAL_SIDE.most / longer, USUAL_TILE_PIXELS)
  return { width: pixels, height: pixels }
}

async function drawGround(
  terrain: Terrain,
  content: Content,
  size: Size,
  read: ReadBlob,
  { progress }: Job,
): Promise<Pixels> {
  const { bounds } = terrain
  const tile = { width: size.width / bounds.width, height: size.height / bounds.height }
  const level = clamp(Math.floor(Math.log2(1 / Math.max(tile.width, tile.height))), 0, TOP_LEVEL)
  await terrain.load(chunksIn(bounds, level))
  const grounds = new Map([...content.grounds.values()].map((ground) => [ground.code, ground]))
  const painters = new Map<number, Painter>()
  const picture = { ...size, data: new Uint8Array(size.width * size.height * 4) }
  const northWest = { x: bounds.x, y: bounds.y + bounds.height }
  const columns = runsOf(size.width, tile.width)
  for (const row of runsOf(size.height, tile.height)) {
    progress('Drawing the ground', row.from / size.height)
    const y = Math.max(firstSampleFrom(bounds.y, level), northWest.y - 1 - row.tile)
    for (const column of columns) {
      const x = Math.max(firstSampleFrom(bounds.x, level), bounds.x + column.tile)
      const code = terrain.chunk(chunkKeyAt(x, y, level))?.grounds[indexInChunk(x, y, level)] ?? 0
      if (!painters.has(code)) painters.set(code, await groundPainter(grounds.get(code), tile, read))
      painters.get(code)!(picture, { x: column.from, y: row.from, width: column.length, height: row.length }, northWest)
    }
  }
  return picture
}

/** Along one side of a picture, the pixels whose middles are on each tile. */
function runsOf(pixels: number, pixelsToATile: number): { tile: number; from: number; length: number }[] {
  const runs: ReturnType<typeof runsOf> = []
  for (let from = 0; from < pixels; from++) {
    const tile = Math.floor((from + 0.5) / pixelsToATile)
    if (runs.at(-1)?.tile === tile) runs.at(-1)!.length++
    else runs.push({ tile, from, length: 1 })
  }
  return runs
}
