import type { Drag, Tool, ToolContext, ToolPointer } from '../tool'
import { onlySlipped, startBoxSelect } from './box-select'
import { gripsOf, gripUnder, startPointEdit } from './edit-points'
import { gizmoFor, gizmoPreview, snapped } from './gizmo'
import { liveTransform } from './live-transform'
import { hold, moveBy } from './transform'

export const moveTool: Tool = {
  label: 'Select and move',
  keys: ['W', '1'],
  hint: 'Click to select, Shift to add, or drag a box. Drag an object or an arrow to move it; Ctrl does not snap.',
  forReviewers: true,
  picksObjects: true,
  options: ['moveStep'],
  preview(context, pointer) {
    const grip = gripUnder(context, pointer)
    const caption = grip && (grip.faint ? 'Drag to add a point' : 'Drag to move, Ctrl+click to remove')
    return { ...gizmoPreview(context, grip ? {} : pointer, 'move'), points: gripsOf(context), caption }
  },
  press(context, pointer) {
    const { selection } = context
    const { object, handle, shift } = pointer
    const grip = gripUnder(context, pointer)
    if (grip) return startPointEdit(context, grip, pointer)
    if (handle && context.canEdit) return startMove(context, pointer)
    // In a wood there may be no bare ground to start a box on, so with Shift it can start anywhere.
    if (!object || shift) return startBoxSelect(context, pointer)
    if (!selection.has(object)) selection.set([object])
    return context.canEdit ? startMove(context, pointer) : undefined
  },
}

function startMove(context: ToolContext, first: ToolPointer): Drag {
  const { ground, handle, object } = first
  const { draft, history, selection, options } = context
  const held = hold(draft, selection.leaders)
  // Spawns and waypoints are on whole tiles, and a group keeps its shape.
  const onTiles = held.some(({ ref }) => ref.collection === 'spawns' || ref.collection === 'routes')
  const gesture = liveTransform(history.begin('Move'), held.length)
  let start = ground
  let offset = { x: 0, y: 0 }
  let written = offset
  let moved = false
  return {
    move(pointer) {
      if (!pointer.ground) return
      start ??= pointer.ground
      if (!moved && onlySlipped(first, pointer)) return
      const snap = (metres: number): number =>
        onTiles ? Math.round(metres) + 0 : snapped(metres, options.moveStep, pointer, 0.05)
      const x = handle === 'north' ? 0 : snap(pointer.ground.x - start.x)
      const y = handle === 'east' ? 0 : snap(pointer.ground.y - start.y)
      if (x === offset.x && y === offset.y) return
      moved = true
      offset = { x, y }
      gesture.update(() => moveBy(draft, held, (written = offset)))
    },
    tick: gesture.tick,
    idle: gesture.idle,
    preview() {
      const gizmo = gizmoFor(context, 'move')
      const ahead = { x: offset.x - written.x, y: offset.y - written.y }
      const caption = moved ? `${offset.x} east, ${offset.y} north` : undefined
      return gizmo ? { gizmo: { ...gizmo, x: gizmo.x + ahead.x, y: gizmo.y + ahead.y, active: handle }, caption } : {}
    },
    release() {
      if (offset.x !== 0 || offset.y !== 0) gesture.commit()
      else gesture.cancel()
      if (!moved && !handle && object) selection.set([object])
    },
    cancel: () => gesture.cancel(),
  }
}
