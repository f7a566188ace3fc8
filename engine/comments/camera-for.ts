import { Viewpoint, type PaneSize } from '../view/viewpoint'
import type { Orbit } from '../world/orbit'
import type { Anchor } from './anchor'

/** The share of the pane, at each edge, that controls may cover. */
const MARGIN = 0.1

/** The thread's own camera, moved as far as its pin has. If the pin is then out of sight, as on a narrower screen, it looks at that. */
export function cameraFor(
  { camera, anchor }: { camera: Orbit; anchor: Anchor },
  pin: Orbit['target'],
  size: PaneSize,
): Orbit {
  const [x, y, z] = camera.target
  const moved: Orbit = { ...camera, target: [x + pin[0] - anchor.x, y + pin[1] - anchor.y, z] }
  const pixel = new Viewpoint(moved, size).project(pin)
  const inside = (share: number): boolean => share > MARGIN && share < 1 - MARGIN
  return pixel && inside(pixel.x / size.width) && inside(pixel.y / size.height) ? moved : { ...camera, target: pin }
}
