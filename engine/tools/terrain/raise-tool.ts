import { raisePatch } from '../../draft/brushes'
import type { Tool } from '../tool'
import { sculptingTool } from './sculpt'

/** At full strength. A wide brush is faster, so that hills of every size grow at about the same slope. */
const metresPerSecond = (radius: number): number => 4 + radius * 1.5

function liftingTool(label: string, key: string, sign: number, opposite: string): Tool {
  return sculptingTool({
    label,
    keys: [key],
    hint: `Hold or drag to ${label.toLowerCase()} the ground. Ctrl ${opposite}, Shift smooths.`,
    brush:
      (context) =>
      (dab, seconds, { ctrl }) => {
        const metres = metresPerSecond(dab.radius) * context.options.strength * seconds
        return raisePatch(dab, metres * (ctrl ? -sign : sign), context.draft.terrain.bounds)
      },
  })
}

export const raiseTool = liftingTool('Raise', 'T', 1, 'lowers')
export const lowerTool = liftingTool('Lower', 'G', -1, 'raises')
