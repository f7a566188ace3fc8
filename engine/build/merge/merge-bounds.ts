import { FormatError } from '../../world/binary'
import { boxContains, intersectBoxes, MAX_WORLD_SIZE, type Box, type Point } from '../../world/coordinates'
import { sameData } from '../../world/same-data'
import { SIDES, type Side, type Three } from './overlap'
import { extentOfLayer, type TerrainSides } from './terrain-sides'

/** Joins each of the four edges by `join`, which is given how far out each side has it. */
function joinEdges({ base, ours, theirs }: Three<Box>, join: (edge: Three<number>) => number): Box {
  const edge = (outward: (box: Box) => number): number =>
    join({ base: outward(base), ours: outward(ours), theirs: outward(theirs) })
  const [x, y] = [0 - edge((box) => -box.x), 0 - edge((box) => -box.y)]
  return { x, y, width: edge((box) => box.x + box.width) - x, height: edge((box) => box.y + box.height) - y }
}

/** Every growth is kept. Land that one side has trimmed goes, unless the other has worked on it: `built` says where. */
export async function mergeBounds(sides: TerrainSides, built: Record<Side, Point[]>): Promise<Box> {
  const bounds = sides.extents('grounds')
  const widest = joinEdges(bounds, ({ ours, theirs }) => Math.max(ours, theirs))
  let merged = joinEdges(bounds, ({ base, ours, theirs }) =>
    ours === base ? theirs : theirs === base ? ours : Math.max(ours, theirs),
  )
  for (const side of SIDES) {
    const trimmed = merged
    if (sameData(intersectBoxes(trimmed, bounds[side]), bounds[side])) continue
    const isWorkLost =
      built[side].some(({ x, y }) => boxContains(bounds[side], x, y) && !boxContains(trimmed, x, y)) ||
      (await sides.hasChanged(side, (layer, x, y) => !boxContains(extentOfLayer(layer, trimmed), x, y)))
    if (isWorkLost || Math.min(trimmed.width, trimmed.height) < 1) merged = widest
  }
  if (Math.max(merged.width, merged.height) > MAX_WORLD_SIZE)
    throw new FormatError(
      `Both drafts have grown, and together would be ${merged.width} × ${merged.height} tiles. A world may be ${MAX_WORLD_SIZE} a side at most.`,
    )
  return merged
}
