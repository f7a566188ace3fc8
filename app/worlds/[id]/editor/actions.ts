import { poseOf } from '@/engine/draft/objects'
import type { Action } from '@/engine/tools/action'
import { EDIT_ACTIONS, TOOL_ACTIONS } from '@/engine/tools/edit-actions'
import type { QualityName } from '@/engine/view/quality'
import { middleTile } from '@/engine/world/coordinates'
import { hasRole } from '@/engine/world/roles'
import type { Editor, EditorDialog, Shown } from './editor'

export type EditorAction = Action<Editor>

const toggle = (label: string, name: keyof Shown, ...keys: string[]): EditorAction => ({
  label,
  keys,
  forReviewers: true,
  checked: ({ shown }) => shown[name],
  run: (editor) => editor.show({ [name]: !editor.shown[name] }),
})

const quality = (label: string, name?: QualityName): EditorAction => ({
  label,
  forReviewers: true,
  checked: ({ stage }) => stage.quality === name,
  run(editor) {
    editor.stage.quality = name
    editor.changed.emit()
  },
})

const dialog = (label: string, name: EditorDialog['name']): EditorAction => ({
  label,
  run: (editor) => editor.openDialog({ name }),
})

function frameSelection(editor: Editor): void {
  const { draft, selection } = editor.workbench
  const poses = selection.objects.map((ref) => poseOf(draft, ref)!)
  const mean = (axis: 'x' | 'y'): number => poses.reduce((sum, pose) => sum + pose[axis] + 0.5, 0) / poses.length
  const centre = { x: mean('x'), y: mean('y') }
  editor.lookAt(
    centre,
    7 + poses.reduce((furthest, { x, y }) => Math.max(furthest, Math.hypot(x - centre.x, y - centre.y)), 0),
  )
}

export const ACTIONS = {
  ...TOOL_ACTIONS,
  ...EDIT_ACTIONS,
  escape: {
    label: 'Cancel, deselect or put the tool down',
    keys: ['Escape'],
    forReviewers: true,
    run(editor) {
      const { workbench, shown } = editor
      if (workbench.dragging) workbench.cancel()
      else if (workbench.selection.objects.length > 0) workbench.selection.set([])
      else workbench.chooseTool(shown.playing ? undefined : 'move')
      editor.redraw()
    },
  },
  walk: {
    label: 'Walk',
    keys: ['Q'],
    forReviewers: true,
    available: ({ shown }) => shown.playing,
    checked: ({ workbench }) => !workbench.tool,
    run: ({ workbench }) => workbench.chooseTool(undefined),
  },

  play: toggle('Play the draft', 'playing', 'Tab'),
  playFromHere: {
    label: 'Play from the middle of the view',
    keys: ['Ctrl+Enter'],
    forReviewers: true,
    run(editor) {
      const [x, y] = editor.editPane.camera.orbit.target
      editor.restartPlaytest({ x, y })
    },
  },
  restartPlaytest: {
    label: 'Restart the playtest',
    forReviewers: true,
    available: ({ playtest }) => !!playtest,
    run: (editor) => editor.restartPlaytest(),
  },

  frameSelection: {
    label: 'Frame the selection',
    keys: ['F'],
    forReviewers: true,
    available: ({ workbench }) => workbench.selection.objects.length > 0,
    run: frameSelection,
  },
  frameWorld: {
    label: 'Show the whole world',
    keys: ['Home'],
    forReviewers: true,
    run(editor) {
      const { bounds } = editor.workbench.draft.terrain
      editor.lookAt(middleTile(bounds), Math.max(bounds.width, bounds.height) * 0.58 + 2)
    },
  },
  playBeside: toggle('Playtest beside', 'playBeside'),
  topDownBeside: toggle('Top-down view beside', 'topDownBeside'),
  hideRoofs: toggle('Hide roofs', 'hideRoofs', 'H'),
  automaticQuality: quality('Automatic quality'),
  lowQuality: quality('Low quality', 'low'),
  mediumQuality: quality('Medium quality', 'medium'),
  highQuality: quality('High quality', 'high'),
  wireframe: toggle('Wireframe', 'wireframe'),
  chunkBorders: toggle('Chunk borders', 'chunkBorders'),
  levels: toggle('Levels of detail', 'levels'),
  atlases: toggle('Texture atlases', 'atlases'),
  frameGraph: toggle('Frame time', 'frameGraph'),

  importModel: dialog('Import a model…', 'model'),
  addGround: dialog('Add a ground material…', 'ground'),
  publish: { ...dialog('Publish…', 'publish'), available: ({ session }) => hasRole(session.info.role, 'publisher') },
  shortcuts: { ...dialog('Keyboard shortcuts', 'shortcuts'), keys: ['?'], forReviewers: true },
} satisfies Record<string, EditorAction>

export type ActionName = keyof typeof ACTIONS

export function isAvailable(action: EditorAction, editor: Editor): boolean {
  return Boolean(editor.workbench.canEdit || action.forReviewers) && (action.available?.(editor) ?? true)
}
