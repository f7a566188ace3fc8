import { smoothPatch } from '../../draft/brushes'
import { blendShare, brushPreview, startStroke, type Brush } from './stroke'
import type { Tool, ToolContext } from '../tool'

const smoothing =
  (context: ToolContext): Brush =>
  (dab, seconds) =>
    smoothPatch(dab, blendShare(context.options.strength, seconds), context.draft.terrain)

/** Holding Shift turns any sculpting brush into the smoothing one. */
export function orSmoothing(context: ToolContext, brush: Brush): Brush {
  return (dab, seconds, pointer) => (pointer.shift ? smoothing(context) : brush)(dab, seconds, pointer)
}

export const smoothTool: Tool = {
  label: 'Smooth',
  keys: ['S'],
  hint: 'Drag to soften bumps and steep edges.',
  options: ['radius', 'strength'],
  preview: brushPreview,
  press: (context, pointer) => startStroke(context, 'Smooth', pointer, smoothing(context)),
}
