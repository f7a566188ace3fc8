import type { Box, Point } from '../world/coordinates'
import type { Mover } from './tile-map'

/** 0 where two boxes overlap, 1 where they touch (diagonally too), and so on: the larger of the two axes' distances. */
export function gapBetween(a: Box, b: Box): number {
  return Math.max(
    0,
    a.x - b.x - b.width + 1,
    b.x - a.x - a.width + 1,
    a.y - b.y - b.height + 1,
    b.y - a.y - a.height + 1,
  )
}

/** Met when min <= gapBetween(the mover's box, box) <= max. */
export interface Goal {
  box: Box
  min: number
  max: number
  /** The gap is measured from the mover's south-west tile alone. */
  bySouthWest?: boolean
}

/** Met only with the mover's south-west tile exactly there, whatever its size. */
export function goalAt({ x, y }: Point): Goal {
  return { box: { x, y, width: 1, height: 1 }, min: 0, max: 0, bySouthWest: true }
}

export function meetsGoal(mover: Mover, { x, y }: Point, goal: Goal): boolean {
  const { width, height } = goal.bySouthWest ? { width: 1, height: 1 } : mover
  const gap = gapBetween({ x, y, width, height }, goal.box)
  return gap >= goal.min && gap <= goal.max
}
