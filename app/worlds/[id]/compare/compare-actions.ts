import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { requireSaved } from '../branches/drafts'
import type { EditorAction } from '../editor/actions'
import { hashOf } from '../editor/address'
import type { Editor } from '../editor/editor'
import { draftIdOf, seesHistory } from '../history/history-actions'
import type { Comparison } from './comparison'
import { compareLink } from './links'

/** Whichever side is not given, the dialog proposes. */
export type CompareDialogState = { name: 'compare'; before?: string; after?: string }

/** From one comparison to another the camera stays where it is. Otherwise it goes to the changes. */
export async function compare(editor: Editor, before: string, after: string): Promise<void> {
  try {
    if (!editor.frozen) await requireSaved(editor)
  } catch (error) {
    return toast(messageOf(error))
  }
  editor.openDialog(undefined)
  const hash = editor.comparison ? hashOf({ orbit: editor.editPane.camera.orbit, selection: [] }) : ''
  // Next follows the browser's own history.
  history.pushState(null, '', compareLink(editor.session.info.world, before, after, draftIdOf(editor)) + hash)
}

const comparing = (label: string, key: string, run: (comparison: Comparison) => void): EditorAction => ({
  label,
  keys: [key],
  allowed: ({ comparison }) => comparison !== undefined,
  available: ({ comparison, shown }) => !shown.playing && comparison?.changes.same === false,
  run: ({ comparison }) => run(comparison!),
})

const stepping = (label: string, key: string, by: 1 | -1): EditorAction => ({
  ...comparing(label, key, (comparison) => comparison.step(by)),
  available: ({ comparison, shown }) => !shown.playing && Boolean(comparison?.changes.places.length),
})

export const COMPARE_ACTIONS = {
  compare: {
    label: 'Compare…',
    allowed: seesHistory,
    available: ({ workbench }) => !workbench.dragging,
    run: (editor) => editor.openDialog({ name: 'compare' }),
  },
  nextChange: stepping('Next changed place', ']', 1),
  previousChange: stepping('Previous changed place', '[', -1),
  flipComparison: comparing('Flip between before and after', '\\', (comparison) =>
    comparison.set({ wipe: comparison.wipe < 1 ? 1 : 0 }),
  ),
  highlightChanges: {
    ...comparing('Highlight the changes', 'Shift+H', (comparison) =>
      comparison.set({ highlighting: !comparison.highlighting }),
    ),
    checked: ({ comparison }) => Boolean(comparison?.highlighting),
  },
} satisfies Record<string, EditorAction>
