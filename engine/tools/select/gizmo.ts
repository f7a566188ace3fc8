import type { ObjectRef } from '../../world/content'
import type { Point } from '../../world/coordinates'
import type { Gizmo, Preview } from '../../world/preview'
import type { ToolContext, ToolPointer } from '../tool'
import { hold, meanOf, pivotOf } from './transform'

/** The selection gives the same list until something in it may have changed. */
const places = new WeakMap<ObjectRef[], { mean: Point; pivot: Point }>()

/** At the middle of what can be changed of the selection. */
export function gizmoFor({ draft, selection, canEdit }: ToolContext, kind: Gizmo['kind']): Gizmo | undefined {
  const { leaders } = selection
  if (!canEdit || leaders.length === 0) return undefined
  if (!places.has(leaders)) {
    const held = hold(draft, leaders)
    places.set(leaders, { mean: meanOf(held), pivot: pivotOf(held) })
  }
  const { x, y } = places.get(leaders)![kind === 'move' ? 'mean' : 'pivot']
  return { kind, x: x + 0.5, y: y + 0.5 }
}

export function gizmoPreview(context: ToolContext, { object, handle }: ToolPointer, kind: Gizmo['kind']): Preview {
  const gizmo = gizmoFor(context, kind)
  return { gizmo: gizmo && { ...gizmo, active: handle }, hover: handle ? undefined : object }
}

/** To a multiple of the step, which is an option's value. Ctrl lets go of it, and `finest` then applies. */
export function snapped(value: number, step: string, { ctrl }: ToolPointer, finest: number): number {
  const size = ctrl || step === 'free' ? finest : Number(step)
  return Math.round(Math.round(value / size) * size * 1000) / 1000 + 0
}
