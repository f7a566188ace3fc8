import { z } from 'zod'
import { MAX_WORLD_SIZE, type Box } from '../coordinates'

const amountMessage = `must be a whole number from 0 to ${MAX_WORLD_SIZE - 1}`
const amount = z
  .int(amountMessage)
  .min(0, amountMessage)
  .max(MAX_WORLD_SIZE - 1, amountMessage)
  .default(0)

/** Tiles to add on each side. */
export const growthSchema = z.object({
  west: amount,
  east: amount,
  south: amount,
  north: amount,
  /** Whether the new land is planted. */
  plant: z.boolean().default(false),
})
export type Growth = z.infer<typeof growthSchema>

export function grownBounds({ x, y, width, height }: Box, { west, east, south, north }: Omit<Growth, 'plant'>): Box {
  return { x: x - west, y: y - south, width: width + west + east, height: height + south + north }
}

/** Why a world cannot grow so, if it cannot. */
export function growthRefusal(bounds: Box, growth: Growth): string | undefined {
  const { width, height } = grownBounds(bounds, growth)
  if (Math.max(width, height) > MAX_WORLD_SIZE)
    return `The world would be ${width} × ${height} tiles, and may be ${MAX_WORLD_SIZE} a side at most.`
  return width === bounds.width && height === bounds.height ? 'Add some tiles on at least one side.' : undefined
}
