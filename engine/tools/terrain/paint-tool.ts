import { paintPatch } from '../../draft/brushes'
import { brushPreview, startStroke } from './stroke'
import type { Tool } from '../tool'

export const paintTool: Tool = {
  label: 'Paint',
  keys: ['P'],
  hint: 'Choose a ground, then drag to paint it.',
  options: ['radius', 'ground'],
  preview: brushPreview,
  press(context, pointer) {
    const ground = context.draft.content.grounds.get(context.options.ground)
    return (
      ground && startStroke(context, 'Paint', pointer, (dab) => paintPatch(dab, ground.code, context.draft.terrain))
    )
  },
}
