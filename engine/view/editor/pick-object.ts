import type { Content, ObjectRef } from '../../world/content'
import { boxContains, type Point } from '../../world/coordinates'
import { distanceToPath } from '../../world/polygon'
import { pathOf } from '../../world/route'
import { spawnBox } from '../../world/spawn'
import { distanceToShape } from '../picking'
import type { SceneProbe } from '../scene'
import { dot, subtract, type Ray } from '../vector'
import { standSpawn } from './spawn-marks'

const REACH_PIXELS = 9

/** How many metres from a point on the ground still count as on it. */
export function reachAt(scene: SceneProbe, { x, y }: Point): number {
  const { viewpoint } = scene
  return REACH_PIXELS / viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, scene.surfaceHeight(x, y)))
}

/** The nearest spawn or scenery on the ray that the ground does not hide, or else the line of a route or an area there. */
export function pickObject(
  scene: SceneProbe,
  content: Content,
  ray: Ray,
  wanted: (ref: ObjectRef) => boolean,
): ObjectRef | undefined {
  const ground = scene.pickGround(ray)
  const scenery = scene.pickScenery(ray, (id) => wanted({ collection: 'scenery', id }))
  let nearest = ground ? dot(subtract(ground, ray.origin), ray.direction) + 0.05 : Infinity
  let found: ObjectRef | undefined
  if (scenery && scenery.distance < nearest)
    [nearest, found] = [scenery.distance, { collection: 'scenery', id: scenery.id }]

  const [east, north] = ray.direction
  const across = Math.hypot(east, north)
  for (const [id, spawn] of content.spawns) {
    const box = spawnBox(content.entityKinds, spawn)
    const [x, y] = [box.x - ray.origin[0], box.y - ray.origin[1]]
    const aside = across > 0.01 ? Math.abs(x * north - y * east) / across : Math.hypot(x, y)
    if (aside > box.width + box.height + 6 || !wanted({ collection: 'spawns', id })) continue
    // Its tiles count too, since a small figure is hard to hit.
    const onItsTiles = !found && ground && boxContains(box, ground[0], ground[1])
    const distance = Math.min(
      ...standSpawn(scene, content, spawn).map((standing) => distanceToShape(standing, ray) ?? Infinity),
    )
    if (onItsTiles || distance < nearest) [nearest, found] = [Math.min(nearest, distance), { collection: 'spawns', id }]
  }
  if (found || !ground) return found

  const point = { x: ground[0], y: ground[1] }
  nearest = reachAt(scene, point)
  for (const collection of ['areas', 'routes'] as const)
    for (const [id, shape] of content[collection]) {
      const distance = distanceToPath(point, 'keepClear' in shape ? pathOf(shape) : [...shape.points, shape.points[0]])
      if (distance <= nearest && wanted({ collection, id })) [nearest, found] = [distance, { collection, id }]
    }
  return found
}
