import type { Undone } from '../draft/history'
import { removeObjects } from '../draft/objects'
import { clamp } from '../world/coordinates'
import { normaliseDegrees } from '../world/scenery'
import type { Action } from './action'
import { TOOL_NAMES, TOOLS, type ToolName } from './tools'
import { hold, turnBy } from './transform'
import { BRUSH_RADIUS, type Workbench } from './workbench'

type EditAction = Action<{ workbench: Workbench }>

function tell(workbench: Workbench, verb: string, result: Undone | undefined): void {
  if (result?.leftAlone)
    workbench.notices.emit(
      `${verb} “${result.label}”, except what someone else has changed since. That was left alone.`,
    )
}

const hasSelection = ({ selection, dragging }: Workbench): boolean => !dragging && selection.objects.length > 0
const isPlacing = ({ toolName }: Workbench): boolean => toolName === 'scenery' || toolName === 'spawns'

const turn = (label: string, key: string, degrees: number): EditAction => ({
  label,
  keys: [key],
  available: ({ workbench }) => isPlacing(workbench) || hasSelection(workbench),
  run({ workbench }) {
    const { draft, selection, options } = workbench
    if (isPlacing(workbench)) workbench.setOptions({ rotation: normaliseDegrees(options.rotation + degrees) })
    else workbench.change('Rotate', turnBy(draft, hold(draft, selection.leaders), degrees))
  },
})

const resizeBrush = (label: string, key: string, direction: number): EditAction => ({
  label,
  keys: [key],
  available: ({ workbench }) => workbench.tool?.options.includes('radius') ?? false,
  run({ workbench }) {
    const { radius } = workbench.options
    const step = Math.max(0.5, Math.round(radius / 6))
    workbench.setOptions({ radius: clamp(radius + direction * step, BRUSH_RADIUS.min, BRUSH_RADIUS.max) })
  },
})

export const EDIT_ACTIONS = {
  undo: {
    label: 'Undo',
    keys: ['Ctrl+Z'],
    available: ({ workbench }) => !workbench.dragging && workbench.history.undoLabel !== undefined,
    run: ({ workbench }) => tell(workbench, 'Undid', workbench.history.undo()),
  },
  redo: {
    label: 'Redo',
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    available: ({ workbench }) => !workbench.dragging && workbench.history.redoLabel !== undefined,
    run: ({ workbench }) => tell(workbench, 'Redid', workbench.history.redo()),
  },
  delete: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    available: ({ workbench }) => hasSelection(workbench),
    run: ({ workbench }) => workbench.change('Delete', removeObjects(workbench.draft, workbench.selection.objects)),
  },
  turnLeft: turn('Turn left', ',', 90),
  turnRight: turn('Turn right', '.', -90),
  smallerBrush: resizeBrush('Smaller brush', '[', -1),
  largerBrush: resizeBrush('Larger brush', ']', 1),
} satisfies Record<string, EditAction>

export const TOOL_ACTIONS = Object.fromEntries(
  TOOL_NAMES.map((name): [ToolName, EditAction] => {
    const { label, keys, forReviewers } = TOOLS[name]
    const checked = ({ workbench }: { workbench: Workbench }): boolean => workbench.toolName === name
    return [name, { label, keys, forReviewers, checked, run: ({ workbench }) => workbench.chooseTool(name) }]
  }),
) as Record<ToolName, EditAction>
