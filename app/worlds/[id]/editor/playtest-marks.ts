import type { Inspection, Report } from '@/engine/playtest/news'
import type { Batch } from '@/engine/render/job'
import { COLOURS } from '@/engine/view/editor/marks'
import { Overlays } from '@/engine/view/overlays'
import type { SceneProbe } from '@/engine/view/scene'
import { centreOf } from '@/engine/world/polygon'

/** The panel's key uses them too. */
export const INSPECTION_COLOURS = {
  // Deeper than a spawn's sight ring, or over grass it would look like paving.
  sight: '#ff47e0',
  path: COLOURS.plain,
  leash: COLOURS.chosen,
  range: COLOURS.spawn,
  target: COLOURS.refused,
}

/** Distances are from edge to edge. */
const radiusOf = ({ tiles, width, height }: NonNullable<Inspection['leash']>): number =>
  tiles + Math.max(width, height) / 2

/** What the inspected creature sees, where it is going and how far it will go. */
export function inspectionBatches(scene: SceneProbe, { inspection, sight = [] }: Report): Batch[] {
  if (!inspection) return []
  const { box, path, leash, range, target } = inspection
  const overlays = new Overlays(scene)
  for (const { x, y, width } of sight)
    for (let east = 0; east < width; east++) overlays.tile({ x: x + east, y }, INSPECTION_COLOURS.sight)
  if (range?.tiles) overlays.dashedRing(centreOf(range), radiusOf(range), INSPECTION_COLOURS.range)
  if (leash) {
    overlays.dashedRing(centreOf(leash), radiusOf(leash), INSPECTION_COLOURS.leash, 3)
    overlays.ring(centreOf(leash), 0.3, INSPECTION_COLOURS.leash, 4)
  }
  if (path.length > 0) {
    const middles = [box, ...path].map((place) => centreOf({ ...box, ...place }))
    overlays.path(middles, INSPECTION_COLOURS.path, 4)
    overlays.dot(overlays.onGround(middles.at(-1)!), INSPECTION_COLOURS.path, 4)
  }
  if (target) overlays.box(target.box, INSPECTION_COLOURS.target, 3)
  overlays.box(box, COLOURS.plain, 3)
  return overlays.batches()
}
