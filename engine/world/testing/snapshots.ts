import type { Snapshot } from '../content'
import { chunksIn, cornersOf, TOP_LEVEL, type Box, type ChunkKey } from '../coordinates'
import { flatLandscape } from '../landscape/flat'
import { landscapeChunk, type Landscape } from '../landscape/landscape'
import { startingContent } from '../landscape/starting-content'
import { writeTerrain } from '../write-terrain'
import type { MemoryBlobs } from './memory-blobs'

export const boundsOf = (width: number, height = width): Box => ({ x: 0, y: 0, width, height })

export function chunksOfEveryLevel(bounds: Box): ChunkKey[] {
  return Array.from({ length: TOP_LEVEL + 1 }, (_, level) => chunksIn(cornersOf(bounds), level)).flat()
}

/** Grass, with each corner's height in metres. */
export function landscapeOf(bounds: Box, height: Landscape['height']): Landscape {
  return { ...flatLandscape(bounds), blank: false, height }
}

export async function snapshotOf(landscape: Landscape, blobs: MemoryBlobs): Promise<Snapshot> {
  const { bounds } = landscape
  const keys = landscape.blank ? [] : chunksIn(cornersOf(bounds))
  const terrain = await writeTerrain({ bounds, keys, chunk: (key) => landscapeChunk(landscape, key) }, blobs.write)
  return { terrain, content: startingContent(landscape) }
}
