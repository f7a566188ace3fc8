import type { Point } from '../world/coordinates'
import type { Standing } from './standing'

const toward = (from: number, to: number): number => (to > from ? 1 : to < from ? -1 : 0)

/** Adds the steps of a leg: diagonal for as long as that helps, and then straight. */
export function addLeg(steps: Point[], fromX: number, fromY: number, toX: number, toY: number): void {
  for (let x = fromX, y = fromY; x !== toX || y !== toY;) {
    x += toward(x, toX)
    y += toward(y, toY)
    steps.push({ x, y })
  }
}

function isClear(standing: Standing, from: Point, to: Point): boolean {
  for (let { x, y } = from; x !== to.x || y !== to.y;) {
    const east = toward(x, to.x)
    const north = toward(y, to.y)
    if (!standing.canStep(x, y, east, north)) return false
    x += east
    y += north
  }
  return true
}

/** A shortest path with one bend at most, if nothing is in the way of one. */
export function directSteps(standing: Standing, from: Point, to: Point): Point[] | undefined {
  const steps: Point[] = []
  if (isClear(standing, from, to)) addLeg(steps, from.x, from.y, to.x, to.y)
  else if (standing.has(to.x, to.y) && isClear(standing, to, from)) {
    steps.push(to)
    addLeg(steps, to.x, to.y, from.x, from.y)
    steps.pop()
    steps.reverse()
  } else return undefined
  return steps
}
