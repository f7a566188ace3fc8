import type { Point } from '../../world/coordinates'
import { rotate } from '../../world/scenery'

/** Where a copy goes: the tile for its anchor, and a turn about that tile's middle, which keeps quarter turns on the grid. */
export interface Landing extends Point {
  rotation: number
}

/** Takes a point of the copy into the world. */
export function land(landing: Landing, { x, y }: Point): Point {
  const turned = rotate({ x: x - 0.5, y: y - 0.5 }, landing.rotation)
  return { x: landing.x + 0.5 + turned.x, y: landing.y + 0.5 + turned.y }
}

/** Takes a point of the world back into the copy. */
export function unland(landing: Landing, { x, y }: Point): Point {
  return land({ x: 0, y: 0, rotation: -landing.rotation }, { x: x - landing.x, y: y - landing.y })
}
