import type { Point } from '../../world/coordinates'
import { distance, distanceToPath } from '../../world/polygon'
import type { Viewpoint } from '../viewpoint'
import type { Actor } from './actors'

/** However small or far off something is, it can be hit within this many pixels. */
const LEAST_REACH = { mouse: 16, touch: 28 }

/** Those under a pixel, the most squarely hit first. Each is taken as a capsule, since legs and sticks are thin and move. */
export function pickActors(actors: Iterable<Actor>, viewpoint: Viewpoint, pixel: Point & { touch?: boolean }): Actor[] {
  const hits: { actor: Actor; miss: number }[] = []
  for (const actor of actors) {
    const { entity } = actor.figure
    const ends = [actor.foot, actor.chest, actor.top].flatMap((point) => viewpoint.project(point) ?? [])
    if (ends.length === 0) continue
    const metres = entity.sort === 'item' ? 0.45 : 0.1 + Math.max(entity.width, entity.height) * 0.45
    const reach = Math.max(
      LEAST_REACH[pixel.touch ? 'touch' : 'mouse'],
      metres * viewpoint.pixelsPerMetre(viewpoint.distanceTo(...actor.chest)),
    )
    const miss = distanceToPath(pixel, [...ends, ends[0]]) / reach
    // Loot is nudged clear of its corpse, and a click on the corpse is meant for it too.
    const home = entity.sort === 'item' && viewpoint.project([actor.figure.x, actor.figure.y, actor.foot[2]])
    if (miss <= 1 || (home && distance(pixel, home) <= reach)) hits.push({ actor, miss })
  }
  return hits.sort((a, b) => a.miss - b.miss).map(({ actor }) => actor)
}
