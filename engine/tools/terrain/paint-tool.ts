import { coatDab, groundCoat } from '../../draft/brushes'
import type { OptionName } from '../options'
import type { Tool } from '../tool'
import { chosenGround, coatPreview, startRectangle } from './coat'
import { eyedropperPreview, startPickingGround } from './eyedropper-tool'
import { fillGround } from './fill'
import { onRelease } from './on-release'
import { paintLimits } from './paint-limits'
import { startStroke } from './stroke'
import { tileUnder } from './under-pointer'

const when = (shown: boolean, ...names: OptionName[]): OptionName[] => (shown ? names : [])

export const paintTool: Tool = {
  label: 'Paint',
  keys: ['P'],
  hint: 'Choose a ground, then drag to paint it, or click to fill. Ctrl+click takes the ground that is there.',
  options: ({ paintMode, limitSlope, limitHeight }) => [
    'paintMode',
    'ground',
    ...when(paintMode === 'brush', 'radius'),
    'limitSlope',
    ...when(limitSlope, 'slopeFrom', 'slopeTo'),
    'limitHeight',
    ...when(limitHeight, 'heightFrom', 'heightTo'),
  ],
  preview: (context, pointer) =>
    pointer.ctrl
      ? eyedropperPreview(context, pointer)
      : coatPreview(context, pointer, context.options.paintMode === 'brush'),
  press(context, first) {
    if (first.ctrl) return startPickingGround(context, first)
    const { options, draft } = context
    const ground = first.ground && chosenGround(context, options.ground)
    if (!ground) return undefined
    const coat = groundCoat(ground.code)
    const allows = paintLimits(options, draft.terrain)
    switch (options.paintMode) {
      case 'brush':
        return startStroke(context, 'Paint', first, (dab) => coatDab(dab, coat, draft.terrain, allows))
      case 'rectangle':
        return startRectangle(context, 'Paint', first, () => coat, allows)
      case 'fill':
        return onRelease(first, (last) =>
          fillGround(context, tileUnder(last.ground, draft.terrain.bounds), ground.code, allows),
        )
    }
  },
}
