import type { PaneSize } from '@/engine/view/viewpoint'
import { clamp, type Point } from '@/engine/world/coordinates'

const EDGE = 8
/** A pin stands this far up and to the right of its place. */
const PIN = 32

/** Beside the pin, on the side that has room. With room on neither, at the end of the view that the pin is not in. */
export function cardPlace(pin: Point | undefined, card: PaneSize, view: PaneSize): Point {
  const [right, bottom] = [view.width - card.width - EDGE, view.height - card.height - EDGE]
  if (!pin) return { x: right, y: EDGE }
  const x = [pin.x + PIN + EDGE, pin.x - card.width - EDGE].find((left) => left >= EDGE && left <= right)
  if (x !== undefined) return { x, y: clamp(pin.y - PIN, EDGE, bottom) }
  const hidden = pin.y > bottom && pin.y - PIN > card.height
  return { x: clamp(pin.x - card.width / 2, EDGE, right), y: hidden ? EDGE : bottom }
}
