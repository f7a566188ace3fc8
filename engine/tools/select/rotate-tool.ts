import type { Point } from '../../world/coordinates'
import { normaliseDegrees } from '../../world/scenery'
import type { Tool } from '../tool'
import { hold, pivotOf, turnBy } from './transform'

const SNAP_DEGREES = 15
/** Closer to the pivot than this, the pointer's bearing is too jumpy to follow. */
const DEAD_RADIUS = 0.4

export const rotateTool: Tool = {
  label: 'Rotate',
  keys: ['E', '2'],
  hint: 'Drag around the selection to turn it in steps of 15°. Ctrl turns freely.',
  picksObjects: true,
  options: [],
  preview: (_context, { object }) => ({ hover: object }),
  press({ draft, history, selection }, { object, ground, shift }) {
    if (object && shift) return void selection.toggle(object)
    // In a wood, a drag around the selection often starts on a tree. Only a click selects that instead.
    if (object && selection.objects.length === 0) selection.set([object])
    const held = hold(draft, selection.leaders)
    if (held.length === 0) return undefined

    const tile = pivotOf(held)
    const pivot = { x: tile.x + 0.5, y: tile.y + 0.5 }
    const bearing = (point: Point | undefined): number | undefined =>
      point && Math.hypot(point.x - pivot.x, point.y - pivot.y) > DEAD_RADIUS
        ? (Math.atan2(point.y - pivot.y, point.x - pivot.x) * 180) / Math.PI
        : undefined
    const gesture = history.begin('Rotate')
    let start = bearing(ground)
    let pointer = ground
    let turned = 0
    let dragged = false
    return {
      move({ ground: now, ctrl }) {
        const angle = bearing(now)
        if (angle === undefined) return
        start ??= angle
        pointer = now
        const step = ctrl ? 1 : SNAP_DEGREES
        const degrees = normaliseDegrees(Math.round((angle - start) / step) * step)
        dragged ||= degrees !== 0
        if (degrees !== turned) gesture.change(turnBy(draft, held, (turned = degrees)))
      },
      preview: () => ({ lines: pointer && [{ points: [pivot, pointer] }] }),
      release() {
        if (turned === 0) gesture.cancel()
        else gesture.commit()
        if (object && !dragged) selection.set([object])
      },
      cancel: () => gesture.cancel(),
    }
  },
}
