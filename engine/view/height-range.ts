import type { Chunk } from '../world/chunk'

const ranges = new WeakMap<Int32Array, [low: number, high: number]>()

/** In metres. */
export function heightRangeOf({ heights }: Chunk): [low: number, high: number] {
  let range = ranges.get(heights)
  if (range) return range
  let low = heights[0]
  let high = low
  for (let index = 1; index < heights.length; index++) {
    if (heights[index] < low) low = heights[index]
    if (heights[index] > high) high = heights[index]
  }
  ranges.set(heights, (range = [low / 1000, high / 1000]))
  return range
}
