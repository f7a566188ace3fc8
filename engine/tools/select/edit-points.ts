import { MAX_POINTS } from '../../world/area'
import type { ObjectRef } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { between, distance } from '../../world/polygon'
import { DEFAULT_REACH } from '../sketch'
import type { Drag, ToolContext, ToolPointer } from '../tool'
import { snapped } from './gizmo'
import { fitPoint } from './transform'

/** A point of an area or a route. A faint one is half way to the next, and dragging it makes a new point there. */
interface Grip extends Point {
  index: number
  faint?: boolean
}

function selectedShape({
  draft,
  selection,
  canEdit,
}: ToolContext): { ref: ObjectRef; points: Point[]; closed: boolean } | undefined {
  const [ref, another] = selection.unlocked
  if (!canEdit || another || (ref?.collection !== 'areas' && ref?.collection !== 'routes')) return undefined
  const shape = draft.content[ref.collection].get(ref.id)!
  return { ref, points: shape.points, closed: !('keepClear' in shape) || Boolean(shape.loop) }
}

export function gripsOf(context: ToolContext): Grip[] {
  const { points = [], closed } = selectedShape(context) ?? {}
  const starts = points.length >= MAX_POINTS ? [] : closed ? points : points.slice(0, -1)
  return [
    ...points.map((point, index) => ({ ...point, index })),
    ...starts.map((from, index) => ({
      ...between(from, points[(index + 1) % points.length], 0.5),
      index: index + 1,
      faint: true,
    })),
  ]
}

export function gripUnder(context: ToolContext, { ground, reach = DEFAULT_REACH }: ToolPointer): Grip | undefined {
  return ground && gripsOf(context).find((grip) => distance(grip, ground) <= reach)
}

/** Drags a point. Ctrl and a click with no drag removes it. */
export function startPointEdit(context: ToolContext, grip: Grip, first: ToolPointer): Drag {
  const { draft, history, options } = context
  const { ref, points } = selectedShape(context)!
  const gesture = history.begin('Move a point')
  let moved = false
  return {
    move(pointer) {
      const { ground } = pointer
      moved ||= ground !== undefined && distance(ground, first.ground!) > (first.reach ?? DEFAULT_REACH) / 2
      if (!moved || !ground || !draft.valueOf(ref)) return
      const snap = (value: number): number =>
        ref.collection === 'routes' ? value : snapped(value, options.moveStep, pointer, 0.01)
      const point = fitPoint(draft, ref.collection, { x: snap(ground.x), y: snap(ground.y) })
      const changed = points.toSpliced(grip.index, grip.faint ? 0 : 1, point)
      if (JSON.stringify(changed) !== JSON.stringify(draft.valueOf(ref)!.points))
        gesture.change([{ op: 'set', ...ref, fields: { points: changed } }])
    },
    release() {
      gesture.commit()
      if (moved || grip.faint || !first.ctrl || !draft.valueOf(ref)) return
      if (points.length <= (ref.collection === 'areas' ? 3 : 2))
        return context.tell(
          ref.collection === 'areas' ? 'An area needs three corners.' : 'A route needs two waypoints.',
        )
      history.perform('Remove a point', (removal) =>
        removal.change([{ op: 'set', ...ref, fields: { points: points.toSpliced(grip.index, 1) } }]),
      )
    },
    cancel: () => gesture.cancel(),
  }
}
