import { z } from 'zod'
import { intersectBoxes, MAX_COORDINATE, type Box } from '../../world/coordinates'

const tile = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)

/** Where and how an imported world lands in an open one. */
export const placementSchema = z.object({
  x: tile.meta({ title: 'X', description: 'Where its south-west tile goes.' }),
  y: tile.meta({ title: 'Y', description: 'Where its south-west tile goes.' }),
  heights: z.boolean().default(true).meta({ title: 'Bring its heights' }),
  lift: z
    .number()
    .min(-20_000)
    .max(20_000)
    .default(0)
    .meta({ title: 'Lift', unit: 'm', description: 'Added to its heights.' }),
  blend: z.int().min(0).max(64).default(8).meta({
    title: 'Edge blend',
    unit: 'm',
    description: 'How far outside it the ground is eased to meet it.',
  }),
  ground: z.boolean().default(true).meta({ title: 'Bring its ground and painted permissions' }),
  objects: z.boolean().default(true).meta({ title: 'Bring its objects and catalog' }),
  clear: z.boolean().default(false).meta({ title: 'Clear the scenery that stands there' }),
})
export type Placement = z.infer<typeof placementSchema>

/** Says how little of an import on those tiles is in the world, unless all of it is. */
export function describeOverhang(tiles: Box, world: Box): string[] {
  const { width, height } = intersectBoxes(tiles, world)
  if (width === tiles.width && height === tiles.height) return []
  if (width * height === 0) return [`From (${tiles.x}, ${tiles.y}), none of it would be in the world.`]
  return [
    `Only ${width} × ${height} of its ${tiles.width} × ${tiles.height} tiles are in the world. Grow the world to have it all.`,
  ]
}
