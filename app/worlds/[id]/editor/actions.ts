import { guide } from '@/app/guide/guide'
import { toast } from '@/app/ui/toasts'
import { EditError } from '@/engine/draft/draft'
import type { Action } from '@/engine/tools/action'
import { EDIT_ACTIONS, TOOL_ACTIONS } from '@/engine/tools/edit-actions'
import { randomId } from '@/engine/world/ids'
import { hasRole } from '@/engine/world/roles'
import { BRANCH_ACTIONS } from '../branches/branch-actions'
import { COMMENT_ACTIONS } from '../comments/comment-actions'
import { COMPARE_ACTIONS } from '../compare/compare-actions'
import { HISTORY_ACTIONS } from '../history/history-actions'
import { PROBLEM_ACTIONS } from '../problems/problem-actions'
import { REVIEW_ACTIONS } from '../reviews/review-actions'
import { WORK_ACTIONS } from '../unsaved/work-actions'
import { copyLink } from './copy-link'
import type { Editor, EditorDialog } from './editor'
import { explainSaving } from './explain-saving'
import { exportFolder } from './export-folder'
import { PLAYTEST_ACTIONS } from './playtest-actions'
import { linkTo } from './track-address'
import { VIEW_ACTIONS } from './view-actions'

export type EditorAction = Action<Editor>

const dialog = (
  label: string,
  name: Exclude<EditorDialog['name'], 'renameBranch' | 'deleteBranch' | 'deleteCheckpoint' | 'link'>,
  ...keys: string[]
): EditorAction => ({
  label,
  keys,
  available: ({ workbench }) => !workbench.dragging,
  run: (editor) => editor.openDialog({ name }),
})

function escape(editor: Editor): void {
  const { workbench, shown, following, playtests, comments } = editor
  if (playtests.picking) playtests.pick(undefined)
  else if (workbench.busy) workbench.cancel()
  else if (comments.busy || comments.opened) comments.dismiss()
  else if (following.peer) following.stop()
  else if (workbench.tool?.picksObjects && workbench.selection.objects.length > 0) workbench.selection.set([])
  else workbench.chooseTool(shown.playing ? undefined : 'move')
  editor.viewport.lookAgain()
}

/** The selection moves into it, and so does whatever is placed next. */
function newLayer(editor: Editor): void {
  const { workbench } = editor
  const { layers, selection } = workbench
  const id = randomId()
  const names = new Set(layers.all.map(([, { name }]) => name))
  let count = 1
  while (names.has(`Layer ${count}`)) count++
  workbench.change('Add a layer', [
    { op: 'put', collection: 'layers', id, value: { name: `Layer ${count}` } },
    ...selection.unlocked.map((ref) => ({ op: 'set' as const, ...ref, fields: { layer: id } })),
  ])
  layers.activate(id)
  editor.rename({ layer: id })
}

export const ACTIONS = {
  ...COMPARE_ACTIONS,
  ...TOOL_ACTIONS,
  ...EDIT_ACTIONS,
  ...VIEW_ACTIONS,
  ...BRANCH_ACTIONS,
  ...REVIEW_ACTIONS,
  ...COMMENT_ACTIONS,
  ...PLAYTEST_ACTIONS,
  ...HISTORY_ACTIONS,
  ...PROBLEM_ACTIONS,
  ...WORK_ACTIONS,
  escape: { label: 'Cancel, deselect or put the tool down', keys: ['Escape'], forReviewers: true, run: escape },
  rename: {
    label: 'Rename',
    keys: ['F2'],
    available: ({ workbench }) => workbench.hasEditableSelection && workbench.selection.objects.length === 1,
    run: (editor) => editor.rename({ object: editor.workbench.selection.objects[0] }),
  },
  newLayer: { label: 'New layer', available: ({ workbench }) => !workbench.busy, run: newLayer },
  useTool: {
    label: 'Click in the middle of the view',
    keys: ['Shift+Enter'],
    forReviewers: true,
    run: ({ viewport }) => viewport.click(),
  },

  // Hands that know other editors press this, and the browser would offer to save the page.
  save: {
    label: 'Check that all is saved',
    keys: ['Ctrl+S'],
    run: (editor) => toast(`Edits are saved as you make them. ${explainSaving(editor)}`),
  },
  copyLink: {
    label: 'Copy a link to this view',
    forReviewers: true,
    run: (editor) => copyLink(editor, linkTo(editor), 'this place, with the same selection'),
  },
  add: dialog('Add something…', 'add', 'Shift+A'),
  catalog: { ...dialog('Edit the catalog…', 'catalog'), forReviewers: true },
  importMap: dialog('Import a map or a heightmap…', 'import'),
  importModel: dialog('Import a model…', 'model'),
  addGround: dialog('Add a ground material…', 'ground'),
  exportFolder: { label: 'Export as a world folder', forReviewers: true, run: (editor) => void exportFolder(editor) },
  export: { ...dialog('Export for another program…', 'export'), forReviewers: true },
  grow: dialog('Grow the world…', 'grow'),
  generate: dialog('Generate the terrain again…', 'generate'),
  publish: { ...dialog('Publish…', 'publish'), available: ({ session }) => hasRole(session.info.role, 'publisher') },
  palette: { ...dialog('Find a command…', 'palette', 'Ctrl+K'), forReviewers: true },
  shortcuts: { ...dialog('Keyboard shortcuts', 'shortcuts', '?'), forReviewers: true },
  guide: {
    label: 'Help: getting started',
    allowed: ({ frozen }) => !frozen,
    run: (editor) => (guide.show(true), editor.show({ rightPanel: true })),
  },
} satisfies Record<string, EditorAction>

export type ActionName = keyof typeof ACTIONS

export const isAllowed = (action: EditorAction, editor: Editor): boolean =>
  action.allowed?.(editor) ?? Boolean(editor.workbench.canEdit || action.forReviewers)

export function isAvailable(action: EditorAction, editor: Editor): boolean {
  return isAllowed(action, editor) && (action.available?.(editor) ?? true)
}

/** An edit that the world's rules refuse changes nothing, and the person is told why. */
export function runAction(action: EditorAction, editor: Editor): void {
  try {
    action.run(editor)
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    toast(error.message)
  }
}
