import type { Undone } from '../draft/history'
import { clamp } from '../world/coordinates'
import type { EditAction } from './action'
import { OBJECT_ACTIONS } from './objects/actions'
import { SELECT_ACTIONS } from './select/actions'
import { BRUSH_RADIUS } from './terrain/options'
import { TOOL_NAMES, TOOLS, type ToolName } from './tools'
import type { Workbench } from './workbench'

function tell(workbench: Workbench, verb: string, result: Undone | undefined): void {
  if (result?.leftAlone)
    workbench.notices.emit(
      `${verb} “${result.label}”, except what someone else has changed since. That was left alone.`,
    )
}

const resizeBrush = (label: string, key: string, direction: number): EditAction => ({
  label,
  keys: [key],
  available: ({ workbench }) => workbench.optionNames.includes('radius'),
  run({ workbench }) {
    const { radius } = workbench.options
    const step = Math.max(0.5, Math.round(radius / 6))
    workbench.setOptions({ radius: clamp(radius + direction * step, BRUSH_RADIUS.min, BRUSH_RADIUS.max) })
  },
})

export const EDIT_ACTIONS = {
  finishSketch: {
    label: 'Finish the line or shape',
    keys: ['Enter'],
    available: ({ workbench }) => !workbench.dragging && (workbench.sketch?.canFinish ?? false),
    run: ({ workbench }) => workbench.sketch!.finish(),
  },
  removeLastPoint: {
    label: 'Take back the last point',
    keys: ['Backspace', 'Ctrl+Z'],
    available: ({ workbench }) => !workbench.dragging && workbench.sketch !== undefined,
    run({ workbench }) {
      workbench.sketch!.removeLast()
      workbench.changed.emit()
    },
  },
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
  ...OBJECT_ACTIONS,
  ...SELECT_ACTIONS,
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
