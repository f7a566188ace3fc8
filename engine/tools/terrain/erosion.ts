import type { Point } from '../../world/coordinates'

/** A grid of heights in metres, south row first, with how much of the weather reaches each, from 0 to 1. */
export interface Plot {
  width: number
  height: number
  heights: Float32Array
  exposure: Float32Array
}

/** How much of its heading a raindrop keeps from one step to the next. */
const INERTIA = 0.25
/** The soil that a drop can carry, for each metre that it falls in a step. */
const CAPACITY = 1.6
/** The shares of its spare capacity that it takes up in a step, and of its excess that it lets go. */
const SCOURING = 0.12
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

/** Shares soil among the nine nearest corners. On fewer, gullies would be a tile wide and follow the grid. */
function spread({ width, height, heights }: Plot, x: number, y: number, soil: number): void {
  const column = (x + 0.5) | 0
  const row = (y + 0.5) | 0
  const west = 0.5 * (0.5 - x + column) ** 2
  const east = 0.5 * (0.5 + x - column) ** 2
  const south = 0.5 * (0.5 - y + row) ** 2
  const north = 0.5 * (0.5 + y - row) ** 2
  for (let step = -1; step <= 1; step++) {
    const share = soil * (step < 0 ? south : step > 0 ? north : 1 - south - north)
    const middle = Math.min(height - 1, Math.max(0, row + step)) * width + column
    heights[column > 0 ? middle - 1 : middle] += share * west
    heights[middle] += share * (1 - west - east)
    heights[column < width - 1 ? middle + 1 : middle] += share * east
  }
}

const isOn = ({ width, height }: Plot, x: number, y: number): boolean =>
  x >= 0 && y >= 0 && x < width - 1 && y < height - 1

/** One drop runs downhill, takes soil where it is steep and leaves all of it further on. */
export function runRaindrop(plot: Plot, { x, y }: Point): void {
  if (!isOn(plot, x, y)) return
  const { width, heights, exposure } = plot
  let headingEast = 0
  let headingNorth = 0
  let carried = 0
  for (let step = 0; step < MAX_STEPS; step++) {
    const index = (y | 0) * width + (x | 0)
    const east = x - (x | 0)
    const north = y - (y | 0)
    const twist = heights[index] - heights[index + 1] - heights[index + width] + heights[index + width + 1]
    headingEast = headingEast * INERTIA - (heights[index + 1] - heights[index] + twist * north)
    headingNorth = headingNorth * INERTIA - (heights[index + width] - heights[index] + twist * east)
    const speed = Math.sqrt(headingEast * headingEast + headingNorth * headingNorth)
    if (speed < 0.001 || exposure[index] === 0) break
    const nextX = x + headingEast / speed
    const nextY = y + headingNorth / speed
    if (!isOn(plot, nextX, nextY)) break

    const fall = Math.min(STEEPEST_FALL, heightOn(plot, x, y) - heightOn(plot, nextX, nextY))
    // Its last steps carry less and less, so that it leaves a fan and not a heap.
    const vigour = Math.min(1, (MAX_STEPS - 1 - step) / 10)
    const spare = Math.max(0, fall) * CAPACITY * exposure[index] * vigour - carried
    const taken = spare * (spare > 0 ? SCOURING : SETTLING)
    spread(plot, x, y, -taken)
    carried += taken
    x = nextX
    y = nextY
  }
  spread(plot, x, y, carried)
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
