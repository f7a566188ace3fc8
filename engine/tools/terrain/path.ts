import type { Point } from '../../world/coordinates'
import { between, distance } from '../../world/polygon'

export const lengthOf = (path: readonly Point[]): number =>
  path.reduce((sum, point, index) => sum + (index && distance(path[index - 1], point)), 0)

/** Points at even steps of `spacing` or less, from the path's start to its end, or to `upTo` metres along it. */
export function evenlyAlong(path: readonly Point[], spacing: number, upTo = Infinity): Point[] {
  const length = Math.min(upTo, lengthOf(path))
  const steps = Math.max(1, Math.ceil(length / spacing - 1e-6))
  let [index, passed] = [0, 0]
  const next = (): Point => path[index + 1] ?? path[index]
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = (length * step) / steps
    while (index < path.length - 2 && passed + distance(path[index], next()) < along)
      passed += distance(path[index++], path[index])
    return between(path[index], next(), (along - passed) / (distance(path[index], next()) || 1))
  })
}

/** The path moved that far to its left. Where a bend is tighter than that, the loop that would form is left out. */
export function offsetPath(path: readonly Point[], left: number): Point[] {
  const moved: Point[] = []
  path.forEach((point, index) => {
    const [from, to] = [path[index - 1] ?? point, path[index + 1] ?? point]
    const [east, north] = [to.x - from.x, to.y - from.y]
    const scale = left / (distance(from, to) || 1)
    const beside = { x: point.x - north * scale, y: point.y + east * scale }
    const near = path.slice(Math.max(0, index - 24), index + 24)
    if (near.every((other) => distance(other, beside) > Math.abs(left) * 0.98)) moved.push(beside)
  })
  return moved
}

/** A centripetal Catmull-Rom spline, which never loops or overshoots between two points. No two in a row may be equal. */
export function splineThrough(points: readonly Point[]): Point[] {
  const ends = [between(points[1], points[0], 2), ...points, between(points.at(-2)!, points.at(-1)!, 2)]
  const spans = points.slice(1).flatMap((_, index) => {
    const [a, b, c, d] = ends.slice(index, index + 4)
    const [before, during, after] = [distance(a, b), distance(b, c), distance(c, d)].map(Math.sqrt)
    const steps = Math.min(256, Math.ceil(distance(b, c) * 2))
    return Array.from({ length: steps }, (_, step) => {
      const time = (during * step) / steps
      const middle = between(b, c, time / during)
      const early = between(between(a, b, 1 + time / before), middle, (before + time) / (before + during))
      const late = between(middle, between(c, d, (time - during) / after), time / (during + after))
      return between(early, late, time / during)
    })
  })
  return [...spans, points.at(-1)!]
}
