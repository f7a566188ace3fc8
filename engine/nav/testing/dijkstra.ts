import type { Point } from '../../world/coordinates'
import type { Mover, TileMap } from '../tile-map'

export type Reached = Point & { length: number }

/** Every place that a mover can reach, nearest first, by plain Dijkstra over `canStep`. */
export function dijkstra(tiles: TileMap, mover: Mover, start: Point): Reached[] {
  const reached = new Map<number, Reached>()
  const best = new Map<number, number>()
  const keyOf = ({ x, y }: Point) => y * 10_000 + x
  const waiting = tiles.canStand(mover, start.x, start.y) ? [{ x: start.x, y: start.y, length: 0 }] : []
  for (let from; (from = waiting.pop());) {
    if (reached.has(keyOf(from))) continue
    reached.set(keyOf(from), from)
    for (let north = -1; north <= 1; north++)
      for (let east = -1; east <= 1; east++) {
        const to: Reached = {
          x: from.x + east,
          y: from.y + north,
          length: from.length + (east && north ? Math.SQRT2 : 1),
        }
        if (to.length >= (best.get(keyOf(to)) ?? Infinity) || !tiles.canStep(mover, from, to)) continue
        best.set(keyOf(to), to.length)
        waiting.splice(waiting.findLastIndex(({ length }) => length >= to.length) + 1, 0, to)
      }
  }
  return [...reached.values()]
}
