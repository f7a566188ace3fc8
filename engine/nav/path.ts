import type { Point } from '../world/coordinates'
import { MinHeap } from './min-heap'
import type { Mover, TileMap } from './tile-map'

export const STRAIGHT_COST = 1000
const DIAGONAL_COST = 1414

const DIRECTIONS = [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]] // prettier-ignore

interface Visit extends Point {
  cost: number
  left: number
  from?: Visit
  closed: boolean
}

export function travelCost(from: Point, to: Point): number {
  const across = Math.abs(to.x - from.x)
  const along = Math.abs(to.y - from.y)
  return STRAIGHT_COST * Math.max(across, along) + (DIAGONAL_COST - STRAIGHT_COST) * Math.min(across, along)
}

/**
 * The steps of a shortest path, in eight directions. If the goal is out of reach, or not found among `budget` tiles,
 * they lead as near to it as the search came.
 */
export function findPath(tiles: TileMap, mover: Mover, start: Point, goal: Point, budget: number): Point[] {
  // Where the goal is inside something, the search ends beside it instead of flooding the map.
  const standing = tiles.nearestStanding(mover, goal, 4)
  const closeEnough = standing ? travelCost(standing, goal) : 0
  const keyOf = (x: number, y: number): number => (y - tiles.bounds.y) * 0x4000 + x - tiles.bounds.x

  let nearest: Visit = { x: start.x, y: start.y, cost: 0, left: travelCost(start, goal), closed: false }
  const visits = new Map([[keyOf(start.x, start.y), nearest]])
  const frontier = new MinHeap<Visit>()
  frontier.push(nearest, 0)

  for (let visit; visits.size < budget && (visit = frontier.pop());) {
    if (visit.closed) continue
    visit.closed = true
    if (visit.left < nearest.left) nearest = visit
    if (visit.left <= closeEnough) break
    for (const [east, north] of DIRECTIONS) {
      const to = { x: visit.x + east, y: visit.y + north }
      const cost = visit.cost + (east && north ? DIAGONAL_COST : STRAIGHT_COST)
      const known = visits.get(keyOf(to.x, to.y))
      if ((known && known.cost <= cost) || !tiles.canStep(mover, visit, to)) continue
      if (known) known.closed = true
      const next: Visit = { x: to.x, y: to.y, cost, left: travelCost(to, goal), from: visit, closed: false }
      visits.set(keyOf(to.x, to.y), next)
      // Among equals the one nearer the goal goes first, so open ground is crossed without fanning out.
      frontier.push(next, cost + next.left + next.left / 2 ** 26)
    }
  }

  const steps: Point[] = []
  for (let visit = nearest; visit.from; visit = visit.from) steps.push({ x: visit.x, y: visit.y })
  return steps.reverse()
}
