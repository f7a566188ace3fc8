import type { Point } from '../world/coordinates'
import { gapBetween, goalAt, meetsGoal, type Goal } from './goal'
import { MinHeap } from './min-heap'
import type { Mover, TileMap } from './tile-map'

export interface Path {
  /** One for each tile, without the start. */
  steps: Point[]
  reached: boolean
  work: number
}

interface Visit extends Point {
  cost: number
  from?: Visit
}

export class Navigator {
  constructor(private readonly tiles: TileMap) {}

  findPath(mover: Mover, start: Point, goal: Goal, longest = Infinity): Path {
    if (!this.tiles.canStand(mover, start.x, start.y)) return { steps: [], reached: false, work: 1 }
    const seen = new Set<number>()
    const frontier = new MinHeap<Visit>()
    let nearest: Visit = { x: start.x, y: start.y, cost: 0 }
    const miss = ({ x, y }: Point): number => gapBetween({ x, y, width: 1, height: 1 }, goal.box)
    let reached = false
    frontier.push(nearest, 0)
    for (let visit; !reached && (visit = frontier.pop());) {
      const key = visit.y * 2 ** 20 + visit.x
      if (seen.has(key) || visit.cost > longest) continue
      seen.add(key)
      reached = meetsGoal(mover, visit, goal)
      if (reached || miss(visit) < miss(nearest)) nearest = visit
      for (let y = visit.y - 1; y <= visit.y + 1; y++)
        for (let x = visit.x - 1; x <= visit.x + 1; x++) {
          const next = { x, y, cost: visit.cost + (x !== visit.x && y !== visit.y ? Math.SQRT2 : 1), from: visit }
          if (this.tiles.canStep(mover, visit, next)) frontier.push(next, next.cost)
        }
    }
    const steps: Point[] = []
    if (reached || longest === Infinity)
      for (let visit = nearest; visit.from; visit = visit.from) steps.push({ x: visit.x, y: visit.y })
    return { steps: steps.reverse(), reached, work: seen.size }
  }

  canReach(mover: Mover, start: Point, goal: Goal): boolean {
    return this.findPath(mover, start, goal).reached
  }

  nearestReachable(mover: Mover, from: Point, around: Point): Point | undefined {
    if (!this.tiles.canStand(mover, from.x, from.y)) return undefined
    return this.findPath(mover, from, goalAt(mover, around)).steps.at(-1) ?? { x: from.x, y: from.y }
  }
}
