import { clampToBox, type Box, type Point } from '../world/coordinates'
import { BLOCKED, type TileMap } from './tile-map'

/** Whether no blocked tile lies between the middles of two tiles. The same either way round. */
export function hasLineOfSight(tiles: TileMap, from: Point, to: Point): boolean {
  // As small integers, which a point's fields are not known to be.
  let x = from.x | 0
  let y = from.y | 0
  const toX = to.x | 0
  const toY = to.y | 0
  const across = Math.abs(toX - x)
  const along = Math.abs(toY - y)
  const east = toX > x ? 1 : -1
  const north = toY > y ? 1 : -1
  for (let lean = across - along; x !== toX || y !== toY;) {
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
    if ((x !== toX || y !== toY) && tiles.at(x, y) === BLOCKED) return false
  }
  return true
}

/**
 * Whether a line of sight joins two boxes' nearest tiles, or any of their corners, middles of sides and centres. Up to
 * 3 × 3, that is every tile. The same either way round.
 */
export function boxesSeeEachOther(tiles: TileMap, a: Box, b: Box): boolean {
  if (a.width * a.height * b.width * b.height === 1) return hasLineOfSight(tiles, a, b)
  // The middle of where they overlap along an axis, or of the gap between them.
  const between = {
    x: (Math.max(a.x, b.x) + Math.min(a.x + a.width, b.x + b.width) - 1) >> 1,
    y: (Math.max(a.y, b.y) + Math.min(a.y + a.height, b.y + b.height) - 1) >> 1,
  }
  if (hasLineOfSight(tiles, clampToBox(between, a), clampToBox(between, b))) return true
  const others = lookouts(b)
  return lookouts(a).some((from) => others.some((to) => hasLineOfSight(tiles, from, to)))
}

function lookouts({ x, y, width, height }: Box): Point[] {
  const points: Point[] = []
  for (let row = 0; row < Math.min(height, 3); row++)
    for (let column = 0; column < Math.min(width, 3); column++)
      points.push({ x: x + offsetOf(column, width), y: y + offsetOf(row, height) })
  return points
}

/** The first tile of a side, its last, and its middle. */
const offsetOf = (index: number, side: number): number => (index === 0 ? 0 : index === 1 ? side - 1 : side >> 1)
