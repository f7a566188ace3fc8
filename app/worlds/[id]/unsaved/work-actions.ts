import { messageOf } from '@/app/data/studio'
import { saveWorkFile } from '@/app/local/kept-work'
import { toast } from '@/app/ui/toasts'
import type { EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'

export function exportWork({ work }: Editor): void {
  work?.session
    .exportWork()
    .then((entries) => saveWorkFile(work.label, entries))
    .catch((error: unknown) => toast(messageOf(error)))
}

export const WORK_ACTIONS = {
  exportWork: {
    label: 'Export unsaved work',
    allowed: ({ work }) => work !== undefined,
    available: ({ session }) => session.unsavedEdits.length > 0,
    run: exportWork,
  },
  bringIn: {
    label: 'Bring in unsaved work…',
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'bringIn' }),
  },
} satisfies Record<string, EditorAction>
