import type { Point } from '../../world/coordinates'
import { normaliseDegrees } from '../../world/scenery'
import { snapped } from './gizmo'
import { pivotTool } from './pivot-tool'
import { turnBy } from './transform'

const bearing = ({ x, y }: Point): number => (Math.atan2(y, x) * 180) / Math.PI

export const rotateTool = pivotTool({
  label: 'Rotate',
  keys: ['E', '2'],
  hint: 'Drag the ring to turn the selection. Ctrl does not snap.',
  options: ['turnStep'],
  kind: 'rotate',
  neutral: 0,
  amount: ({ options }, from, to, pointer) =>
    snapped(180 - normaliseDegrees(180 - bearing(to) + bearing(from)), options.turnStep, pointer, 1),
  apply: ({ draft }, held, degrees) => turnBy(draft, held, degrees),
  show: (gizmo, from, degrees) => ({
    gizmo: { ...gizmo, active: 'turn', sweep: [bearing(from), degrees] },
    caption: `${degrees}°`,
  }),
})
