import type { EditorAction } from '../editor/actions'

export const BRANCH_ACTIONS = {
  switchDraft: {
    label: 'Open another draft…',
    forReviewers: true,
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'drafts' }),
  },
  newBranch: {
    label: 'New branch…',
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'newBranch' }),
  },
  merge: {
    label: 'Merge drafts…',
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'merge' }),
  },
} satisfies Record<string, EditorAction>
