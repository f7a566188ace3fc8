import type { Intent } from '../../game/client'
import type { Batch, Vec3 } from '../../render/job'
import { Overlays } from '../overlays'
import type { SceneProbe } from '../scene'
import { along } from '../vector'
import type { Actor } from './actors'
import { colourOf, WALK_COLOUR } from './sides'

const GLINT_EVERY_SECONDS = 2.2
const GLINT_SECONDS = 0.7

interface Attention {
  hovered?: number
  intent?: Intent
  now: number
}

/** Rings under what is hovered, targeted or walked to, and a glint on every item. */
export function drawGroundMarks(
  scene: SceneProbe,
  actors: ReadonlyMap<number, Actor>,
  { hovered, intent, now }: Attention,
): Batch[] {
  const overlays = new Overlays(scene)
  const pulse = 0.04 * Math.sin(now * 7)
  if (intent?.type === 'walk') overlays.ring({ x: intent.x + 0.5, y: intent.y + 0.5 }, 0.36 + pulse, WALK_COLOUR, 3)
  for (const [id, { figure, foot, top, dead }] of actors) {
    const { entity } = figure
    if (dead || !scene.viewpoint.seesSphere(...foot, entity.width + 3)) continue
    const item = entity.sort === 'item'
    const targeted = intent?.type !== 'walk' && intent?.target === id
    const radius = item ? 0.48 : 0.1 + Math.max(entity.width, entity.height) * 0.55
    const place = { x: foot[0], y: foot[1] }
    if (targeted || id === hovered)
      overlays.ring(place, radius + (targeted ? pulse : 0), colourOf(entity), targeted ? 4 : 2.5)
    if (item) glint(overlays, scene, top, (now + id * 0.61) % GLINT_EVERY_SECONDS)
  }
  return overlays.batches()
}

/** A four-pointed star, which swells now and then. */
function glint(overlays: Overlays, { viewpoint }: SceneProbe, at: Vec3, seconds: number): void {
  const { right, up } = viewpoint.axes
  const size = overlays.metresPerPixel(at) * (4 + 7 * Math.sin(Math.min(1, seconds / GLINT_SECONDS) * Math.PI))
  const middle = along(at, right, 0.2)
  for (const [long, short] of [
    [up, right],
    [right, up],
  ]) {
    const corners = [
      along(middle, long, size),
      along(middle, short, size * 0.24),
      along(middle, long, -size),
      along(middle, short, -size * 0.24),
    ]
    overlays.shape(corners, WALK_COLOUR)
  }
}
