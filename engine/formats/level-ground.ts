import { PERMISSIONS, type Permission } from '../world/catalog'
import { createChunk } from '../world/chunk'
import { boxContains, middleTile, tilesOutwardFrom, type Box, type Point } from '../world/coordinates'
import type { GroundPlan } from '../world/landscape/plan'
import { forRowsIn } from './region'

/** A world with no heights. Its grids have the north row first. */
export interface LevelGround {
  bounds: Box
  grounds: Uint16Array
  /** As in a chunk. */
  permissions: Uint8Array
}

export const paintOf = (permission: Permission): number => 1 + PERMISSIONS.indexOf(permission)

export const cellOf = ({ x, y, width, height }: Box, tile: Point): number =>
  (y + height - 1 - tile.y) * width + tile.x - x

export function planLevelGround({ bounds, grounds, permissions }: LevelGround): GroundPlan {
  return {
    bounds,
    chunk(key) {
      const chunk = createChunk()
      forRowsIn(key, bounds, (inChunk, inGrid, length) => {
        chunk.grounds.set(grounds.subarray(inGrid, inGrid + length), inChunk)
        chunk.permissions.set(permissions.subarray(inGrid, inGrid + length), inChunk)
      })
      return chunk
    },
  }
}

/** The one nearest the middle. */
export function openTileOf({ bounds, permissions }: LevelGround): Point {
  const middle = middleTile(bounds)
  for (const tile of tilesOutwardFrom(middle, Math.min(1000, Math.max(bounds.width, bounds.height))))
    if (boxContains(bounds, tile.x, tile.y) && permissions[cellOf(bounds, tile)] <= paintOf('open')) return tile
  return middle
}
