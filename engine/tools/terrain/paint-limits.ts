import type { TileTest } from '../../draft/brushes'
import { cornerHeight, type Terrain } from '../../world/terrain'
import type { ToolOptions } from '../options'

/** Either way round, so that dragging one end of a range past the other never empties it. */
const isBetween = (value: number, a: number, b: number): boolean => value >= Math.min(a, b) && value <= Math.max(a, b)

/** Whether a tile's slope and height, at its middle, let it be painted. Its four corners must be loaded. */
export function paintLimits(options: ToolOptions, terrain: Terrain): TileTest | undefined {
  const { limitSlope, slopeFrom, slopeTo, limitHeight, heightFrom, heightTo } = options
  if (!limitSlope && !limitHeight) return undefined
  return (x, y) => {
    const southWest = cornerHeight(terrain, x, y)!
    const southEast = cornerHeight(terrain, x + 1, y)!
    const northWest = cornerHeight(terrain, x, y + 1)!
    const northEast = cornerHeight(terrain, x + 1, y + 1)!
    if (limitHeight && !isBetween((southWest + southEast + northWest + northEast) / 4000, heightFrom, heightTo))
      return false
    const grade = Math.sqrt(((northEast - southWest) ** 2 + (northWest - southEast) ** 2) / 2) / 1000
    return !limitSlope || isBetween(Math.round((Math.atan(grade) * 180) / Math.PI), slopeFrom, slopeTo)
  }
}
