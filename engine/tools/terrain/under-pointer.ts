import type { Draft } from '../../draft/draft'
import type { Ground } from '../../world/catalog'
import { chunkKeyAt, clampToBox, indexInChunk, TOP_LEVEL, type Box, type Point } from '../../world/coordinates'
import { nearestKnownHeight } from '../../world/terrain'
import type { ToolPointer } from '../tool'

/** A point on the world's north or east edge belongs to the tile inside it. */
export const tileUnder = ({ x, y }: Point, bounds: Box): Point =>
  clampToBox({ x: Math.floor(x), y: Math.floor(y) }, bounds)

/** In metres, to the millimetre, of the ground as it is seen: far off, that is a coarser level. */
export function heightUnder({ terrain }: Draft, { ground }: ToolPointer): number | undefined {
  const height = ground && nearestKnownHeight(terrain, ground.x, ground.y)
  return height && Math.round(height * 1000) / 1000
}

/** The material that is seen there. */
export function groundUnder({ terrain, content }: Draft, point: Point): [id: string, ground: Ground] | undefined {
  const { x, y } = tileUnder(point, terrain.bounds)
  for (let level = 0; level <= TOP_LEVEL; level++) {
    const code = terrain.chunk(chunkKeyAt(x, y, level))?.grounds[indexInChunk(x, y, level)]
    if (code !== undefined) return [...content.grounds].find(([, ground]) => ground.code === code)
  }
  return undefined
}
