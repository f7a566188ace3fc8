import { clampToBox, type Box, type Point } from '../world/coordinates'
import type { TileMap } from './tile-map'

/** Whether no blocked tile lies between the middles of two tiles. The same either way round. Nothing outside the world is seen. */
export const hasLineOfSight = (tiles: TileMap, from: Point, to: Point): boolean =>
  isClear(tiles, from.x | 0, from.y | 0, to.x | 0, to.y | 0)

function isClear(tiles: TileMap, x: number, y: number, toX: number, toY: number): boolean {
  if (!tiles.contains(x, y) || !tiles.contains(toX, toY)) return x === toX && y === toY
  const { walls } = tiles
  const across = Math.abs(toX - x)
  const along = Math.abs(toY - y)
  const east = toX > x ? 1 : -1
  const north = toY > y ? 1 : -1
  for (let lean = across - along; x !== toX || y !== toY;) {
    // Exactly through a corner, sight passes unless both tiles beside the line are blocked.
    if (lean === 0 && walls.has(x + east, y) && walls.has(x, y + north)) return false
    const movesX = lean >= 0
    const movesY = lean <= 0
    if (movesX) {
      x += east
      lean -= 2 * along
    }
    if (movesY) {
      y += north
      lean += 2 * across
    }
    if (x === toX && y === toY) break
    if (walls.has(x, y)) return false
  }
  return true
}

/**
 * Whether a line of sight joins two boxes' nearest tiles, or any of their corners, middles of sides and centres. Up to
 * 3 × 3, that is every tile. The same either way round.
 */
export function boxesSeeEachOther(tiles: TileMap, a: Box, b: Box): boolean {
  const { x: aX, y: aY, width: aWidth, height: aHeight } = a
  const { x: bX, y: bY, width: bWidth, height: bHeight } = b
  if (aWidth * aHeight * bWidth * bHeight === 1) return isClear(tiles, aX | 0, aY | 0, bX | 0, bY | 0)
  // The middle of where they overlap along an axis, or of the gap between them.
  const between = {
    x: (Math.max(aX, bX) + Math.min(aX + aWidth, bX + bWidth) - 1) >> 1,
    y: (Math.max(aY, bY) + Math.min(aY + aHeight, bY + bHeight) - 1) >> 1,
  }
  if (hasLineOfSight(tiles, clampToBox(between, a), clampToBox(between, b))) return true
  for (let aRow = 0; aRow < Math.min(aHeight, 3); aRow++)
    for (let aColumn = 0; aColumn < Math.min(aWidth, 3); aColumn++) {
      const x = (aX + offsetOf(aColumn, aWidth)) | 0
      const y = (aY + offsetOf(aRow, aHeight)) | 0
      for (let bRow = 0; bRow < Math.min(bHeight, 3); bRow++)
        for (let bColumn = 0; bColumn < Math.min(bWidth, 3); bColumn++)
          if (isClear(tiles, x, y, (bX + offsetOf(bColumn, bWidth)) | 0, (bY + offsetOf(bRow, bHeight)) | 0))
            return true
    }
  return false
}

/** The first tile of a side, its last, and its middle. */
const offsetOf = (index: number, side: number): number => (index === 0 ? 0 : index === 1 ? side - 1 : side >> 1)
