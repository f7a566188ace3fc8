import { useEffect } from 'react'
import { isDoneTyping, isTyping, modifiersOf } from '@/app/stage/pane-input'
import { shortcutOf } from '@/engine/tools/action'
import { ACTIONS, isAvailable, runAction, type EditorAction } from './actions'
import type { Editor } from './editor'

/** Elsewhere on the page these keys move the focus or a slider, or press a button. */
const ONLY_IN_THE_VIEW = /^(Tab|Home)$|Enter$|Arrow/

export function useShortcuts(editor: Editor): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const shortcut = shortcutOf({ key: event.key ?? '', code: event.code ?? '', ...modifiersOf(event) })
      const isFor = (...wanted: EditorAction[]): boolean => wanted.some(({ keys }) => keys?.includes(shortcut))
      const evenInAField =
        isFor(ACTIONS.save) ||
        (isFor(ACTIONS.palette) && !editor.dialog) ||
        (isFor(ACTIONS.undo, ACTIONS.redo) && isDoneTyping())
      if (event.defaultPrevented || (isTyping() && !evenInAField) || editor.editPane.camera.flying) return
      if (ONLY_IN_THE_VIEW.test(shortcut) && event.target !== editor.stage.canvas) return
      const actions = Object.values<EditorAction>(ACTIONS).filter(({ keys }) => keys?.includes(shortcut))
      if (actions.length > 0) event.preventDefault()
      const action = actions.find((each) => isAvailable(each, editor))
      if (action && !(event.repeat && action.checked)) runAction(action, editor)
    }
    addEventListener('keydown', onKey)
    return () => removeEventListener('keydown', onKey)
  }, [editor])
}
