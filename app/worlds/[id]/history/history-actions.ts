import { hasRole } from '@/engine/world/roles'
import type { CheckpointInfo, SnapshotInfo } from '@/server/api/types'
import type { EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { openDraftView } from './open-view'

export type RestoreSource = Pick<SnapshotInfo, 'ref' | 'label' | 'takenAt'>
export type RestorePart = 'world' | 'region' | 'objects'

export type HistoryDialog =
  | { name: 'checkpoint'; renaming?: CheckpointInfo }
  | { name: 'deleteCheckpoint'; checkpoint: CheckpointInfo }
  | { name: 'restore'; from?: RestoreSource; part?: RestorePart }

export const sourceOf = ({ id, name, createdAt }: CheckpointInfo): RestoreSource => ({
  ref: `checkpoint:${id}`,
  label: name,
  takenAt: createdAt,
})

/** The draft that is open, or that the frozen view leads back to. */
export const draftIdOf = ({ frozen, session }: Editor): string => frozen?.draft ?? session.info.id

/** Nobody can edit a frozen view, but an author may restore from it. A guest has no part in the world's history. */
export const seesHistory = ({ frozen }: Editor): boolean => !frozen || frozen.role !== undefined
export const changesHistory = ({ frozen, session }: Editor): boolean =>
  hasRole(frozen?.role ?? session.info.role, 'author')

const restore = (label: string, part: RestorePart, chosen: (editor: Editor) => boolean): EditorAction => ({
  label,
  allowed: changesHistory,
  available: (editor) => !editor.workbench.dragging && chosen(editor),
  run: (editor) => editor.openDialog({ name: 'restore', from: editor.frozen, part }),
})

export const HISTORY_ACTIONS = {
  showHistory: {
    label: 'Show the history',
    allowed: seesHistory,
    run: (editor) => editor.show({ leftPanel: true, leftTab: 'history' }),
  },
  makeCheckpoint: {
    label: 'Make a checkpoint…',
    keys: ['Ctrl+Shift+S'],
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'checkpoint' }),
  },
  restoreWorld: restore('Restore the world…', 'world', () => true),
  restoreRegion: restore('Restore a region…', 'region', () => true),
  restoreSelection: restore(
    'Restore the selection…',
    'objects',
    ({ workbench }) => workbench.selection.objects.length > 0,
  ),
  repack: {
    label: 'Repack the draft…',
    available: ({ session, workbench }) => hasRole(session.info.role, 'owner') && !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'repack' }),
  },
  backToDraft: {
    label: 'Back to the draft',
    allowed: (editor) => editor.frozen !== undefined && seesHistory(editor),
    run: (editor) => openDraftView(editor, draftIdOf(editor)),
  },
} satisfies Record<string, EditorAction>
