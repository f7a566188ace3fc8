import { clamp } from '../../world/coordinates'
import { snapped } from './gizmo'
import { pivotTool } from './pivot-tool'
import { scaleBy } from './transform'

export const scaleTool = pivotTool({
  label: 'Scale',
  keys: ['R', '3'],
  hint: 'Drag a corner outwards to enlarge the selection, or inwards to shrink it. Ctrl does not snap.',
  options: ['scaleStep', 'scaleGaps'],
  kind: 'scale',
  neutral: 1,
  amount: ({ options }, from, to, pointer) =>
    clamp(snapped(Math.hypot(to.x, to.y) / Math.hypot(from.x, from.y), options.scaleStep, pointer, 0.01), 0.1, 40),
  apply: ({ draft, options }, held, factor) => scaleBy(draft, held, factor, options.scaleGaps),
  show: (gizmo, _from, factor) => ({ gizmo: { ...gizmo, active: 'scale' }, caption: `× ${factor}` }),
})
