import type { Point } from '../world/coordinates'

/** Headings count anticlockwise from east, from 0 to 7, so the odd ones are diagonal. These are their steps. */
export const EASTWARD = Int8Array.of(1, 1, 0, -1, -1, -1, 0, 1)
export const NORTHWARD = Int8Array.of(0, 1, 1, 1, 0, -1, -1, -1)
/** What a search starts with: it may leave in any direction. */
export const NO_HEADING = 8

/** √2 to 32 binary places. Sums of it are exact, so equally long paths tie in whatever order their steps are added. */
const DIAGONAL = 6074000999 / 2 ** 32

/** The length of a shortest path over open ground, for two distances that are not negative. */
export function openLength(across: number, along: number): number {
  return across > along ? across + (DIAGONAL - 1) * along : along + (DIAGONAL - 1) * across
}

/** In tiles, with a diagonal step counted as √2. */
export function pathLength(start: Point, steps: Point[]): number {
  let diagonals = 0
  let from = start
  for (const to of steps) {
    if (to.x !== from.x && to.y !== from.y) diagonals++
    from = to
  }
  return steps.length - diagonals + diagonals * Math.SQRT2
}

/** By (east + 1) + 3 × (north + 1). */
const HEADINGS = Int8Array.of(5, 6, 7, 4, NO_HEADING, 0, 3, 2, 1)

/** A path as small numbers, which cost the garbage collector nothing to keep. The first step is last. */
export function headingsOf(start: Point, steps: Point[]): number[] {
  const headings: number[] = []
  for (let index = steps.length - 1; index >= 0; index--) {
    const from = index > 0 ? steps[index - 1] : start
    headings.push(HEADINGS[steps[index].x - from.x + 3 * (steps[index].y - from.y) + 4])
  }
  return headings
}

export function stepsOf({ x, y }: Point, headings: number[]): Point[] {
  return headings.toReversed().map((heading) => ({ x: (x += EASTWARD[heading]), y: (y += NORTHWARD[heading]) }))
}
