import { hashOf } from '../editor/address'
import type { Editor } from '../editor/editor'
import type { Shown } from '../editor/shown'

let carried: Partial<Shown> = {}

/** Shows what the view that was left asked of the next. */
export function showCarried(editor: Editor): Editor {
  editor.show(carried)
  carried = {}
  return editor
}

function go(editor: Editor, query: { draft: string; at?: string }, shown: Partial<Shown>): void {
  const search = new URLSearchParams(query)
  if (query.draft === editor.session.info.world) search.delete('draft')
  carried = { ...(editor.shown.leftTab === 'history' && { leftTab: 'history' }), ...shown }
  const hash = hashOf({ orbit: editor.editPane.camera.orbit, selection: [] })
  // Next follows the browser's own history.
  history.pushState(null, '', `${location.pathname}${search.size > 0 ? '?' : ''}${search}${hash}`)
}

/** The camera stays where it is, so that going back and forth shows what differs. */
export function openFrozenView(editor: Editor, draft: string, ref: string, playing = false): void {
  if (editor.ref === ref) editor.show({ playing })
  else go(editor, { draft, at: ref }, { playing })
}

export const openDraftView = (editor: Editor, draft: string): void => go(editor, { draft }, {})
