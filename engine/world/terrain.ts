import type { Chunk } from './chunk'
import { chunkKeyAt, clamp, indexInChunk, TOP_LEVEL, type Box, type ChunkKey } from './coordinates'

/** Terrain that is only partly in memory. A chunk is never changed in place: a new object means new ground. */
export interface Terrain {
  readonly bounds: Box
  /** Undefined until it is loaded. */
  chunk(key: ChunkKey): Chunk | undefined
  load(keys: Iterable<ChunkKey>): Promise<void>
}

/** The first of a level's samples from a coordinate on. The bounds of a world that has grown may start between two. */
export const firstSampleFrom = (from: number, level: number): number => (from + (1 << level) - 1) & -(1 << level)

/** In millimetres. Corners outside the bounds read as the nearest one inside. */
export function cornerHeight(terrain: Terrain, x: number, y: number, level = 0): number | undefined {
  const { bounds } = terrain
  const insideX = clamp(x, firstSampleFrom(bounds.x, level), bounds.x + bounds.width)
  const insideY = clamp(y, firstSampleFrom(bounds.y, level), bounds.y + bounds.height)
  return terrain.chunk(chunkKeyAt(insideX, insideY, level))?.heights[indexInChunk(insideX, insideY, level)]
}

/** In metres, on the two triangles of each tile, which meet along its south-west to north-east diagonal. */
export function heightAt(terrain: Terrain, x: number, y: number, level = 0): number | undefined {
  const step = 1 << level
  const west = Math.floor(x / step) * step
  const south = Math.floor(y / step) * step
  const east = (x - west) / step
  const north = (y - south) / step
  const southWest = cornerHeight(terrain, west, south, level)
  const northEast = cornerHeight(terrain, west + step, south + step, level)
  const third =
    east > north ? cornerHeight(terrain, west + step, south, level) : cornerHeight(terrain, west, south + step, level)
  if (southWest === undefined || northEast === undefined || third === undefined) return undefined
  return (southWest + (third - southWest) * Math.max(east, north) + (northEast - third) * Math.min(east, north)) / 1000
}

/** From the finest level that is loaded. */
export function nearestKnownHeight(terrain: Terrain, x: number, y: number): number | undefined {
  for (let level = 0; level <= TOP_LEVEL; level++) {
    const height = heightAt(terrain, x, y, level)
    if (height !== undefined) return height
  }
  return undefined
}

export function tileValue(
  terrain: Terrain,
  layer: 'grounds' | 'permissions',
  x: number,
  y: number,
): number | undefined {
  return terrain.chunk(chunkKeyAt(x, y))?.[layer][indexInChunk(x, y)]
}
