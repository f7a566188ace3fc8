import type { Box, Point } from '../world/coordinates'
import { BLOCKED, type TileMap } from './tile-map'

/** Whether no blocked tile lies between the middles of two tiles. The same either way round. */
export function hasLineOfSight(tiles: TileMap, from: Point, to: Point): boolean {
  const across = Math.abs(to.x - from.x)
  const along = Math.abs(to.y - from.y)
  const east = Math.sign(to.x - from.x)
  const north = Math.sign(to.y - from.y)
  let { x, y } = from
  for (let lean = across - along; x !== to.x || y !== to.y;) {
    // Exactly through a corner, sight passes unless both tiles beside the line are blocked.
    if (lean === 0 && tiles.at(x + east, y) === BLOCKED && tiles.at(x, y + north) === BLOCKED) return false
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
    if ((x !== to.x || y !== to.y) && tiles.at(x, y) === BLOCKED) return false
  }
  return true
}

export function canSeeBox(tiles: TileMap, from: Point, box: Box): boolean {
  for (let y = box.y; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++) if (hasLineOfSight(tiles, from, { x, y })) return true
  return false
}

/** Whether any tile of one box sees any tile of the other. The same either way round. */
export function boxesSeeEachOther(tiles: TileMap, a: Box, b: Box): boolean {
  for (let y = a.y; y < a.y + a.height; y++)
    for (let x = a.x; x < a.x + a.width; x++) if (canSeeBox(tiles, { x, y }, b)) return true
  return false
}
