import { placement } from '../mesh/affine'
import { settingsOf } from '../world/content'
import type { Point } from '../world/coordinates'
import type { SceneProbe } from './scene'
import { stand, type Standing } from './standing'

const FLYING_HEIGHT = 2.6

export interface EntityPose extends Point {
  renderable: string | undefined
  flying: boolean
  facing: number
  scale?: number
}

/** An entity's shapes, with the middle of its box at the point. A flyer is lifted clear of ground and water. */
export function standEntity(
  scene: SceneProbe,
  { x, y, renderable, flying, facing, scale = 1 }: EntityPose,
): Standing[] {
  const { shapes, world } = scene.view
  const surface = scene.surfaceHeight(x, y)
  const z = flying ? Math.max(surface, settingsOf(world.content).waterLevel ?? surface) + FLYING_HEIGHT : surface
  return shapes.of(renderable).map((shape) => stand(shape, placement(x, y, z, facing, scale), scale))
}
