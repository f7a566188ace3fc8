import { placementSchema, type Placement } from '@/engine/build/landing/placement'
import { clamp, intersectBoxes, type Box, type Point } from '@/engine/world/coordinates'
import type { PreviewedImport } from '@/server/api/types'

const isHilly = ({ heights }: PreviewedImport): boolean => heights.lowest !== 0 || heights.highest !== 0

export const hasGround = (imported: PreviewedImport): boolean => isHilly(imported) || imported.painted

/** As a file of renderables is, which has nothing to put anywhere. */
export const isOnlyLooks = (imported: PreviewedImport): boolean =>
  imported.looks.length > 0 && !hasGround(imported) && Object.values(imported.counts).every((count) => count === 0)

/**
 * Round `middle`, and inside the world if it fits. A flat map is laid over the hills that are there, and objects with no
 * ground of their own keep their coordinates.
 */
export function proposedPlacement(world: Box, middle: Point, imported: PreviewedImport): Placement {
  const { bounds } = imported
  const start = (centre: number, size: number, from: number, room: number): number =>
    Math.round(size > room ? from + (room - size) / 2 : clamp(centre - size / 2, from, from + room - size))
  const stays = !hasGround(imported) && tilesInside(world, bounds) > 0
  return placementSchema.parse({
    x: stays ? bounds.x : start(middle.x, bounds.width, world.x, world.width),
    y: stays ? bounds.y : start(middle.y, bounds.height, world.y, world.height),
    heights: isHilly(imported),
    ground: hasGround(imported),
  })
}

function tilesInside(world: Box, box: Box): number {
  const { width, height } = intersectBoxes(world, box)
  return width * height
}
