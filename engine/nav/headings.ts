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
