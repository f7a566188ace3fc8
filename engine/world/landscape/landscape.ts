import { createChunk, type Chunk } from '../chunk'
import {
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  cornersOf,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../coordinates'
import { steepestRise, type TileCorners } from '../footing'
import { firstSampleFrom } from '../terrain'

/** The ground that a world starts with, as pure functions of place, so chunks can be made in any order. */
export interface Landscape {
  bounds: Box
  /** Set where every height and ground code is 0, so there is nothing to store. */
  blank?: boolean
  /** Metres. */
  waterLevel?: number
  /** Of a corner, in metres. */
  height(x: number, y: number): number
  /** A tile's ground code, given its height and its steepest rise, both in metres. */
  ground(x: number, y: number, height: number, rise: number): number
}

const millimetres = (landscape: Landscape, x: number, y: number): number => Math.round(landscape.height(x, y) * 1000)

export function landscapeCorners(landscape: Landscape, x: number, y: number): TileCorners {
  return [
    millimetres(landscape, x, y),
    millimetres(landscape, x + 1, y),
    millimetres(landscape, x, y + 1),
    millimetres(landscape, x + 1, y + 1),
  ]
}

export function landscapeGround(landscape: Landscape, x: number, y: number, corners: TileCorners): number {
  return landscape.ground(x, y, (corners[0] + corners[3]) / 2000, steepestRise(corners) / 1000)
}

/** Calls `visit` for each sample of a chunk, of any level, that is in a box. */
export function forSamplesIn(key: ChunkKey, box: Box, visit: (x: number, y: number, index: number) => void): void {
  const level = chunkLevel(key)
  const step = 1 << level
  const { x: west, y: south, width, height } = intersectBoxes(chunkBox(key), box)
  for (let y = firstSampleFrom(south, level); y < south + height; y += step)
    for (let x = firstSampleFrom(west, level); x < west + width; x += step) visit(x, y, indexInChunk(x, y, level))
}

/** A chunk of any level. A coarse one holds the very samples that storing the fine ones would give it. */
export function landscapeChunk(landscape: Landscape, key: ChunkKey): Chunk {
  if (chunkLevel(key) === 0) return fineChunk(landscape, key)
  const chunk = createChunk()
  forSamplesIn(key, cornersOf(landscape.bounds), (x, y, index) => {
    const corners = landscapeCorners(landscape, x, y)
    chunk.heights[index] = corners[0]
    chunk.grounds[index] = landscapeGround(landscape, x, y, corners)
  })
  return chunk
}

/** Neighbouring tiles share their corners, so each is worked out once. */
function fineChunk(landscape: Landscape, key: ChunkKey): Chunk {
  const { x: west, y: south, width, height } = intersectBoxes(chunkBox(key), cornersOf(landscape.bounds))
  const stride = CHUNK_SIZE + 1
  const heights = new Int32Array(stride * stride)
  for (let row = 0; row <= height; row++)
    for (let column = 0; column <= width; column++)
      heights[row * stride + column] = millimetres(landscape, west + column, south + row)

  const chunk = createChunk()
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const at = row * stride + column
      const corners: TileCorners = [heights[at], heights[at + 1], heights[at + stride], heights[at + stride + 1]]
      const index = indexInChunk(west + column, south + row)
      chunk.heights[index] = heights[at]
      chunk.grounds[index] = landscapeGround(landscape, west + column, south + row, corners)
    }
  return chunk
}
