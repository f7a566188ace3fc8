import { MAX_HEIGHT, type Chunk } from '../chunk'
import { chunkKeyAt, clamp, indexInChunk, type Box, type ChunkKey, type Point } from '../coordinates'
import { smoothstep } from '../smoothstep'
import type { Landscape } from './landscape'

/** A difference is eased out over this many tiles for each metre of it, within limits. */
const TILES_PER_METRE = 5
const MIN_REACH = 32
const MAX_REACH = 1024

export type ReadChunk = (key: ChunkKey) => Promise<Chunk>

/** The corners around a box of tiles, anticlockwise from the south-west. */
function rimOf({ x, y, width, height }: Box): Point[] {
  const side = (length: number, corner: (along: number) => Point): Point[] =>
    Array.from({ length }, (_, along) => corner(along))
  return [
    ...side(width, (along) => ({ x: x + along, y })),
    ...side(height, (along) => ({ x: x + width, y: y + along })),
    ...side(width, (along) => ({ x: x + width - along, y: y + height })),
    ...side(height, (along) => ({ x, y: y + height - along })),
  ]
}

function placeOnRim({ width, height }: Box, east: number, north: number): number {
  if (north === 0) return east
  if (east === width) return width + north
  return north === height ? 2 * width + height - east : 2 * (width + height) - north
}

/** The mean of a ring of values, within any distance of one of them. */
function ringMean(values: number[]): (middle: number, radius: number) => number {
  const { length } = values
  const sums = [0]
  for (const value of values) sums.push(sums.at(-1)! + value)
  function sumTo(place: number): number {
    const whole = Math.floor(place)
    const laps = Math.floor(whole / length)
    const index = whole - laps * length
    return laps * sums[length] + sums[index] + values[index] * (place - whole)
  }
  return (middle, radius) => (sumTo(middle + 0.5 + radius) - sumTo(middle + 0.5 - radius)) / (2 * radius)
}

interface EasedHeights {
  /** Metres, on the rim of the old land and outside it. */
  height: Landscape['height']
  /** How far from the old land they may differ from the landscape's. */
  reach: number
}

/**
 * A landscape's heights, bent to meet the rim of the old land as it is now. The difference fades with distance, and
 * blurs along the rim as it goes, or each bump there would be drawn out into a ridge.
 */
export async function easeFromRim(landscape: Landscape, old: Box, read: ReadChunk): Promise<EasedHeights> {
  const rim = rimOf(old)
  const keys = [...new Set(rim.map(({ x, y }) => chunkKeyAt(x, y)))]
  const chunks = new Map(await Promise.all(keys.map(async (key) => [key, await read(key)] as const)))
  const differences = rim.map(
    ({ x, y }) => chunks.get(chunkKeyAt(x, y))!.heights[indexInChunk(x, y)] - Math.round(landscape.height(x, y) * 1000),
  )
  const largest = differences.reduce((most, difference) => Math.max(most, Math.abs(difference)), 0)
  if (largest === 0) return { height: landscape.height, reach: 0 }

  const reach = clamp(Math.ceil((largest / 1000) * TILES_PER_METRE), MIN_REACH, MAX_REACH)
  const mean = ringMean(differences)
  function height(x: number, y: number): number {
    const east = clamp(x - old.x, 0, old.width)
    const north = clamp(y - old.y, 0, old.height)
    const outEast = x - old.x - east
    const outNorth = y - old.y - north
    const distance = Math.sqrt(outEast * outEast + outNorth * outNorth)
    if (distance >= reach) return landscape.height(x, y)
    const place = placeOnRim(old, east, north)
    // Two widths, since one alone leaves creases that fan out from a bump.
    const blurred = (mean(place, 0.5 + distance * 0.4) + mean(place, 0.5 + distance * 0.9)) / 2
    const eased = Math.round(landscape.height(x, y) * 1000) + blurred * smoothstep(reach, 0, distance)
    return clamp(eased, -MAX_HEIGHT, MAX_HEIGHT) / 1000
  }
  return { height, reach }
}
