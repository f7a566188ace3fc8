import { poseOf } from '../../draft/objects'
import { PLACED_COLLECTIONS, type ObjectRef } from '../../world/content'
import { boxContains, type Box, type Point } from '../../world/coordinates'
import { distance, extentOf } from '../../world/polygon'
import type { Drag, ToolContext, ToolPointer } from '../tool'

const DRAG_PIXELS = 5

/** From afar one pixel is a tile or more, so a hand that slips in a click must not count as dragging. */
export const onlySlipped = ({ pane: from }: ToolPointer, { pane: to }: ToolPointer): boolean =>
  from !== undefined && to !== undefined && distance(from, to) < DRAG_PIXELS

/** Selects what stands in a rectangle of the screen. A click with no drag selects nothing, or with Shift adds or drops an object. */
export function startBoxSelect(context: ToolContext, { pane, shift, object }: ToolPointer): Drag | undefined {
  const { selection } = context
  const before = selection.objects
  let marquee: Box | undefined
  if (!shift) selection.set([])
  if (!pane) return undefined
  return {
    move({ pane: now }) {
      if (now && (marquee || distance(now, pane) >= DRAG_PIXELS)) marquee = extentOf([pane, now])
    },
    preview: () => ({ marquee }),
    release() {
      const holds = (point: Point): boolean => {
        const seen = pane.project(point)
        return seen !== undefined && boxContains(marquee!, seen.x, seen.y)
      }
      if (marquee) selection.set([...(shift ? before : []), ...objectsWhere(context, holds)])
      else if (shift && object) selection.toggle(object)
    },
    cancel: () => selection.set(before),
  }
}

/** An area or a route counts only if all of it does, or no box in a town could be drawn without taking the town. */
function objectsWhere({ draft, layers }: ToolContext, holds: (point: Point) => boolean): ObjectRef[] {
  return PLACED_COLLECTIONS.flatMap((collection) =>
    [...draft.content[collection]].flatMap(([id, object]) => {
      const ref = { collection, id }
      const { x, y } = poseOf(draft, ref)!
      const inside = 'points' in object ? object.points.every(holds) : holds({ x: x + 0.5, y: y + 0.5 })
      return inside && layers.canTouch(ref) ? ref : []
    }),
  )
}
