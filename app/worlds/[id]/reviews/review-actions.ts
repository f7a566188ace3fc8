import type { EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { changesHistory } from '../history/history-actions'

export interface ReviewDialog {
  name: 'review'
  /** Without it, the open draft as it stands. */
  checkpoint?: { id: string; name: string; draft: string }
}

export function checkpointIdOf({ frozen }: Editor): string | undefined {
  return /^checkpoint:(.+)/.exec(frozen?.ref ?? '')?.[1]
}

export const REVIEW_ACTIONS = {
  askForReview: {
    label: 'Ask for a review…',
    allowed: (editor) => changesHistory(editor) && (!editor.frozen || checkpointIdOf(editor) !== undefined),
    available: ({ workbench }) => !workbench.dragging,
    run(editor) {
      const { frozen } = editor
      const checkpoint = frozen && { id: checkpointIdOf(editor)!, name: frozen.label, draft: frozen.draft ?? '' }
      editor.openDialog({ name: 'review', checkpoint })
    },
  },
} satisfies Record<string, EditorAction>
