import type { Content, ObjectRef } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { distanceToShape } from '../picking'
import type { SceneProbe } from '../scene'
import { along, type Ray } from '../vector'
import { pickObject } from './pick-object'
import { standSpawn } from './spawn-marks'

function distanceTo(scene: SceneProbe, content: Content, ray: Ray, { collection, id }: ObjectRef): number {
  if (collection === 'scenery') return scene.pickScenery(ray, (other) => other === id)!.distance
  const shapes = collection === 'spawns' ? standSpawn(scene, content, content.spawns.get(id)!) : []
  return Math.min(...shapes.map((standing) => distanceToShape(standing, ray) ?? Infinity))
}

/** Where the ray meets an object, or else the ground, and how far over the surface that is. */
export function pickSpot(
  scene: SceneProbe,
  content: Content,
  ray: Ray,
  wanted: (ref: ObjectRef) => boolean,
): (Point & { lift: number; on?: ObjectRef }) | undefined {
  const on = pickObject(scene, content, ray, wanted)
  const distance = on ? distanceTo(scene, content, ray, on) : Infinity
  const place = distance < Infinity ? along(ray.origin, ray.direction, distance) : scene.pickGround(ray)
  if (!place) return undefined
  const [x, y, z] = place
  return { x, y, lift: distance < Infinity ? z - scene.surfaceHeight(x, y) : 0, on }
}
