import type { Point } from '../../world/coordinates'

/** A grid of heights in metres, south row first, with how much of the weather reaches each, from 0 to 1. */
export interface Plot {
  width: number
  height: number
  heights: Float32Array
  exposure: Float32Array
  /** Unevenness too slight to be in the heights. It gathers rain into streams, where a smooth slope would wear evenly. */
  grain: Float32Array
}

/** How much of its heading a raindrop keeps from one step to the next. */
const INERTIA = 0.25
/** How far the grain turns it from the steepest way down. */
const STEERING = 1.6
/** The soil that a drop can carry, for each metre that it falls in a step. */
const CAPACITY = 2.4
/** The shares of its spare capacity that it takes up in a step, and of its excess that it lets go. */
const SCOURING = 0.15
const SETTLING = 0.25
/** Keeps a cliff from giving one drop enough soil to build a tower. */
const STEEPEST_FALL = 1.5
const MAX_STEPS = 28

function heightOn({ width, heights }: Plot, x: number, y: number): number {
  const index = (y | 0) * width + (x | 0)
  const east = x - (x | 0)
  const south = heights[index] + (heights[index + 1] - heights[index]) * east
  const north = heights[index + width] + (heights[index + width + 1] - heights[index + width]) * east
  return south + (north - south) * (y - (y | 0))
}

/** Adds soil to a corner, or takes it, but not past `limit`. Gives how much it added. */
function shift(heights: Float32Array, index: number, soil: number, limit: number): number {
  const room = limit - heights[index]
  const added = soil > 0 ? Math.max(0, Math.min(soil, room)) : Math.min(0, Math.max(soil, room))
  heights[index] += added
  return added
}

/** Shifts soil on the nine nearest corners. On fewer, gullies would be a tile wide and follow the grid. */
function spread({ width, height, heights }: Plot, x: number, y: number, soil: number, limit: number): number {
  const column = (x + 0.5) | 0
  const row = (y + 0.5) | 0
  const west = 0.5 * (0.5 - x + column) ** 2
  const east = 0.5 * (0.5 + x - column) ** 2
  const south = 0.5 * (0.5 - y + row) ** 2
  const north = 0.5 * (0.5 + y - row) ** 2
  let added = 0
  for (let step = -1; step <= 1; step++) {
    const share = soil * (step < 0 ? south : step > 0 ? north : 1 - south - north)
    const middle = Math.min(height - 1, Math.max(0, row + step)) * width + column
    added += shift(heights, column > 0 ? middle - 1 : middle, share * west, limit)
    added += shift(heights, middle, share * (1 - west - east), limit)
    added += shift(heights, column < width - 1 ? middle + 1 : middle, share * east, limit)
  }
  return added
}

const isOn = ({ width, height }: Plot, x: number, y: number): boolean =>
  x >= 0 && y >= 0 && x < width - 1 && y < height - 1

/** One drop runs downhill, takes soil where it is steep and leaves it further on, never above where it fell. */
export function runRaindrop(plot: Plot, { x, y }: Point): void {
  if (!isOn(plot, x, y)) return
  const { width, heights, exposure, grain } = plot
  const source = heightOn(plot, x, y)
  let headingEast = 0
  let headingNorth = 0
  let carried = 0
  for (let step = 0; step < MAX_STEPS; step++) {
    const index = (y | 0) * width + (x | 0)
    const east = x - (x | 0)
    const north = y - (y | 0)
    const twist = heights[index] - heights[index + 1] - heights[index + width] + heights[index + width + 1]
    const riseEast = heights[index + 1] - heights[index] + twist * north
    const riseNorth = heights[index + width] - heights[index] + twist * east
    const steering = Math.sqrt(riseEast * riseEast + riseNorth * riseNorth) * STEERING
    headingEast = headingEast * INERTIA - riseEast - (grain[index + 1] - grain[index]) * steering
    headingNorth = headingNorth * INERTIA - riseNorth - (grain[index + width] - grain[index]) * steering
    const speed = Math.sqrt(headingEast * headingEast + headingNorth * headingNorth)
    if (speed < 0.001 || exposure[index] === 0) break
    const nextX = x + headingEast / speed
    const nextY = y + headingNorth / speed
    if (!isOn(plot, nextX, nextY)) break

    const ahead = heightOn(plot, nextX, nextY)
    const fall = Math.min(STEEPEST_FALL, heightOn(plot, x, y) - ahead)
    // Its last steps carry less and less, so that it leaves a fan and not a heap.
    const vigour = Math.min(1, (MAX_STEPS - 1 - step) / 10)
    // A drop scours little until it has run far enough to have joined a stream.
    const stream = Math.min(1, (step + 1) / 6)
    const spare = Math.max(0, fall) * CAPACITY * exposure[index] * vigour * stream - carried
    const taken = spare * (spare > 0 ? SCOURING : Math.max(SETTLING, 0.6 - 2 * exposure[index]))
    carried -= spread(plot, x, y, -taken, taken > 0 ? ahead : source)
    x = nextX
    y = nextY
  }
  spread(plot, x, y, carried, source)
}

const NEIGHBOURS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [-1, 1],
]

/** Soil slides wherever the ground rises more than `steepest` in a metre. `share`, from 0 to 1, is how much of it does. */
export function slump({ width, height, heights, exposure }: Plot, steepest: number, share: number): void {
  const before = heights.slice()
  for (const [east, north] of NEIGHBOURS) {
    const limit = steepest * Math.hypot(east, north)
    for (let row = 0; row < height - north; row++)
      for (let column = Math.max(0, -east); column < width - Math.max(0, east); column++) {
        const here = row * width + column
        const there = here + north * width + east
        const drop = before[here] - before[there]
        const excess = Math.abs(drop) - limit
        if (excess <= 0) continue
        // With a ninth to each of eight neighbours, no corner can end up lower than all of them.
        const slid = (Math.sign(drop) * excess * share * Math.min(exposure[here], exposure[there])) / 9
        heights[here] -= slid
        heights[there] += slid
      }
  }
}
