import type { ObjectChange } from '../../draft/edit'
import type { Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import type { Gizmo, Preview } from '../../world/preview'
import type { Tool, ToolContext, ToolPointer } from '../tool'
import { onlySlipped, startBoxSelect } from './box-select'
import { gizmoFor, gizmoPreview } from './gizmo'
import { liveTransform } from './live-transform'
import { hold, type Held } from './transform'

/** What a drag about the selection's pivot does. `from` and `to` are offsets from the pivot. */
interface PivotDrag extends Pick<Tool, 'label' | 'keys' | 'hint' | 'options'> {
  kind: Gizmo['kind']
  /** The amount that changes nothing. */
  neutral: number
  amount(context: ToolContext, from: Point, to: Point, pointer: ToolPointer): number
  apply(context: ToolContext, held: Held[], amount: number): ObjectChange[]
  show(gizmo: Gizmo, from: Point, amount: number): Preview
}

/** Closer to the pivot than this, the pointer is too jumpy to follow. */
const DEAD_RADIUS = 0.2

/** The gizmo turns or scales the selection, and so does a drag that starts on it. Anywhere else, a press selects. */
export function pivotTool({ kind, neutral, amount, apply, show, ...about }: PivotDrag): Tool {
  return {
    ...about,
    picksObjects: true,
    preview: (context, pointer) => gizmoPreview(context, pointer, kind),
    press(context, first) {
      const { draft, history, selection } = context
      const { object, handle, shift } = first
      if (!handle && (!object || shift)) return startBoxSelect(context, first)
      if (!handle && !selection.has(object!)) return void selection.set([object!])
      const gizmo = gizmoFor(context, kind)
      if (!gizmo) return undefined

      const offsetOf = ({ ground }: ToolPointer): Point | undefined =>
        ground && distance(ground, gizmo) > DEAD_RADIUS ? { x: ground.x - gizmo.x, y: ground.y - gizmo.y } : undefined
      const held = hold(draft, selection.leaders)
      const gesture = liveTransform(history.begin(about.label), held.length)
      let from = offsetOf(first)
      let applied = neutral
      let moved = false
      return {
        move(pointer) {
          const to = offsetOf(pointer)
          moved ||= !onlySlipped(first, pointer)
          if (!to || !moved) return
          const wanted = amount(context, (from ??= to), to, pointer)
          if (wanted !== applied) gesture.update(() => apply(context, held, wanted))
          applied = wanted
        },
        tick: gesture.tick,
        idle: gesture.idle,
        preview: () => (from ? show(gizmo, from, applied) : { gizmo }),
        release: () => (applied === neutral ? gesture.cancel() : gesture.commit()),
        cancel: () => gesture.cancel(),
      }
    },
  }
}
