import { startBoxSelect } from './box-select'
import type { Tool } from '../tool'
import { hold, moveBy } from './transform'

export const moveTool: Tool = {
  label: 'Select and move',
  keys: ['W', '1'],
  hint: 'Click to select, Shift to add. Drag an object to move it, or the ground to select an area.',
  forReviewers: true,
  picksObjects: true,
  options: [],
  preview: (_context, { object }) => ({ hover: object }),
  press(context, { object, ground, shift }, canEdit) {
    const { draft, history, selection } = context
    if (!object) return ground ? startBoxSelect(context, ground, shift ?? false) : void selection.set([])
    if (shift) return void selection.toggle(object)
    if (!selection.has(object)) selection.set([object])
    if (!canEdit) return undefined

    const held = hold(draft, selection.leaders)
    const gesture = history.begin('Move')
    let start = ground
    let moved = false
    let away = false
    return {
      move({ ground: now }) {
        if (!now) return
        start ??= now
        const offset = { x: Math.round(now.x - start.x), y: Math.round(now.y - start.y) }
        away = offset.x !== 0 || offset.y !== 0
        moved ||= away
        if (moved) gesture.change(moveBy(draft, held, offset))
      },
      release() {
        if (away) gesture.commit()
        else gesture.cancel()
        if (!moved) selection.set([object])
      },
      cancel: () => gesture.cancel(),
    }
  },
}
