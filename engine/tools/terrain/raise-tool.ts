import { raisePatch } from '../../draft/brushes'
import { orSmoothing } from './smooth-tool'
import { brushPreview, startStroke } from './stroke'
import type { Tool } from '../tool'

/** At full strength. A wide brush is faster, so that hills of every size grow at about the same slope. */
const metresPerSecond = (radius: number): number => 4 + radius * 1.5

function liftingTool(label: string, key: string, sign: number, opposite: string): Tool {
  return {
    label,
    keys: [key],
    hint: `Hold or drag to ${label.toLowerCase()} the ground. Ctrl ${opposite}, Shift smooths.`,
    options: ['radius', 'strength'],
    preview: brushPreview,
    press: (context, first) =>
      startStroke(
        context,
        label,
        first,
        orSmoothing(context, (dab, seconds, { ctrl }) => {
          const metres = metresPerSecond(dab.radius) * context.options.strength * seconds
          return raisePatch(dab, metres * (ctrl ? -sign : sign), context.draft.terrain.bounds)
        }),
      ),
  }
}

export const raiseTool = liftingTool('Raise', 'T', 1, 'lowers')
export const lowerTool = liftingTool('Lower', 'G', -1, 'raises')
