import { z } from 'zod'
import { FormatError } from '../world/binary'
import type { Chunk } from '../world/chunk'
import {
  chunkBox,
  chunksIn,
  indexInChunk,
  intersectBoxes,
  MAX_COORDINATE,
  MAX_WORLD_SIZE,
  type Box,
  type ChunkKey,
} from '../world/coordinates'

const edge = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)
export const sideField = z.int().min(1).max(MAX_WORLD_SIZE)

export const regionField = z
  .object({
    x: edge.meta({ title: 'X' }),
    y: edge.meta({ title: 'Y' }),
    width: sideField.meta({ title: 'Width', unit: 'tiles' }),
    height: sideField.meta({ title: 'Depth', unit: 'tiles' }),
  })
  .optional()
  .meta({ title: 'Region', unset: 'The whole world', description: 'The tiles to write, from their south-west one.' })

/** The part of a region that is in the world. */
export function regionIn(bounds: Box, region = bounds): Box {
  const inside = intersectBoxes(bounds, region)
  if (inside.width > 0 && inside.height > 0) return inside
  const { x, y, width, height } = bounds
  throw new FormatError(`The region is outside the world, which has ${width} × ${height} tiles from (${x}, ${y}).`)
}

/** Calls `visit` for each row of a chunk that is in the box. `inGrid` counts from the box's north-west, as files do. */
export function forRowsIn(
  key: ChunkKey,
  box: Box,
  visit: (inChunk: number, inGrid: number, length: number) => void,
): void {
  const { x, y: south, width, height } = intersectBoxes(chunkBox(key), box)
  for (let y = south; y < south + height && width > 0; y++)
    visit(indexInChunk(x, y), (box.y + box.height - 1 - y) * box.width + x - box.x, width)
}

/** Fills a grid, north row first, from the arrays of the chunks under it. */
export async function readGrid<Grid extends Chunk[keyof Chunk]>(
  grid: Grid,
  box: Box,
  valuesOf: (key: ChunkKey) => Promise<Chunk[keyof Chunk]>,
): Promise<Grid> {
  for (const key of chunksIn(box)) {
    const values = await valuesOf(key)
    forRowsIn(key, box, (inChunk, inGrid, length) => grid.set(values.subarray(inChunk, inChunk + length), inGrid))
  }
  return grid
}
