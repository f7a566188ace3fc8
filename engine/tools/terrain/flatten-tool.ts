import { flattenPatch } from '../../draft/brushes'
import type { Preview } from '../../world/preview'
import type { Drag, Tool, ToolContext, ToolPointer } from '../tool'
import { inMetres } from './metres'
import { onRelease } from './on-release'
import { blendShare, SCULPT_OPTIONS, sculptPreview, startSculpting } from './sculpt'
import { heightUnder } from './under-pointer'

/** Levelling doubles the falloff's weights, which gives it a flat middle. */
const levellingPreview = (context: ToolContext, pointer: ToolPointer): Preview =>
  sculptPreview(context, pointer, pointer.shift ? 0.5 : 0.25)

function startLevelling(context: ToolContext, label: string, first: ToolPointer, level: number): Drag | undefined {
  // A drag passes over each spot only briefly, so levelling works faster than smoothing.
  return startSculpting(context, label, first, (dab, seconds) =>
    flattenPatch(dab, level, blendShare(context.options.strength, seconds * 4), context.draft.terrain.bounds),
  )
}

export const flattenTool: Tool = {
  label: 'Flatten',
  keys: ['L'],
  hint: 'Drag to level the ground at the height where you pressed. Shift smooths.',
  options: SCULPT_OPTIONS,
  preview: levellingPreview,
  press(context, pointer) {
    const level = heightUnder(context.draft, pointer)
    return level === undefined ? undefined : startLevelling(context, 'Flatten', pointer, level)
  },
}

function pickingPreview({ draft }: ToolContext, pointer: ToolPointer): Preview {
  const height = heightUnder(draft, pointer)
  return height === undefined ? {} : { points: [pointer.ground!], caption: `Pick ${inMetres(height)}` }
}

export const setHeightTool: Tool = {
  label: 'Set height',
  keys: ['Shift+L'],
  hint: 'Drag to bring the ground to one height. Ctrl+click picks that height from the ground. Shift smooths.',
  options: ['targetHeight', ...SCULPT_OPTIONS],
  preview(context, pointer) {
    if (pointer.ctrl || !pointer.ground) return pickingPreview(context, pointer)
    const caption = pointer.shift ? undefined : `To ${inMetres(context.options.targetHeight)}`
    return { ...levellingPreview(context, pointer), caption }
  },
  press(context, first) {
    if (!first.ctrl) return startLevelling(context, 'Set height', first, context.options.targetHeight)
    return onRelease(
      first,
      (last) => context.setOptions({ targetHeight: heightUnder(context.draft, last) ?? context.options.targetHeight }),
      (last) => pickingPreview(context, last),
    )
  },
}
