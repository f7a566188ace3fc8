import { Redo2, Undo2, X } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { useRef, type KeyboardEvent, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { modifiersOf } from '@/app/stage/pane-input'
import { Badge } from '@/app/ui/badge'
import { Button } from '@/app/ui/button'
import { shortcutOf } from '@/engine/tools/action'
import { EDIT_ACTIONS } from '@/engine/tools/edit-actions'
import type { Editor } from '../editor/editor'

const TRAVELS = [
  { name: 'Undo', icon: Undo2, action: EDIT_ACTIONS.undo, step: 'undoLabel' },
  { name: 'Redo', icon: Redo2, action: EDIT_ACTIONS.redo, step: 'redoLabel' },
] as const

/** The dialog itself, with undo and redo, which the editor's own shortcuts leave to it. */
export function CatalogFrame({
  editor,
  tabs,
  children,
}: {
  editor: Editor
  tabs: ReactNode
  children: ReactNode
}): ReactNode {
  const { history, canEdit } = editor.workbench
  useSignals(history.changed)
  /** A field has text that is not committed, so Escape and undo are its own. */
  const typing = useRef(false)
  const content = useRef<HTMLDivElement>(null)

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' || event.key === 'Escape') typing.current = false
    const shortcut = shortcutOf({ key: event.key, code: event.code, ...modifiersOf(event.nativeEvent) })
    const travel = TRAVELS.find(({ action }) => action.keys?.includes(shortcut))
    // React also sends events here from the dialogs and pickers that open over this one.
    if (!travel || !canEdit || typing.current || !content.current!.contains(event.target as Node)) return
    event.preventDefault()
    if (history[travel.step]) travel.action.run(editor)
  }

  return (
    <Dialog.Root open onOpenChange={() => editor.openDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 grid animate-appear grid-cols-1 grid-rows-1 place-items-center bg-black/60 p-4">
          <Dialog.Content
            ref={content}
            className="flex size-full max-h-200 max-w-330 flex-col overflow-hidden floating rounded-xl outline-none"
            onInteractOutside={(event) => event.preventDefault()}
            onOpenAutoFocus={(event) => {
              event.preventDefault()
              content.current!.querySelector('input')?.focus()
            }}
            onEscapeKeyDown={(event) => {
              if (typing.current || content.current!.querySelector('[data-takes-escape], [aria-invalid=true]'))
                event.preventDefault()
            }}
            onInput={({ target }) =>
              (typing.current = ['text', 'textarea'].includes((target as HTMLInputElement).type))
            }
            onBlur={() => (typing.current = false)}
            onKeyDown={onKeyDown}
          >
            <div className="flex h-13 shrink-0 items-center gap-1 border-b border-line pr-2.5 pl-5">
              <Dialog.Title className="mr-3 text-[15px] font-semibold">Catalog</Dialog.Title>
              {tabs}
              <Dialog.Description className="mr-2 ml-auto shrink-[99] truncate text-xs text-muted">
                {canEdit ? 'Changes are live.' : <Badge>Read-only</Badge>}
              </Dialog.Description>
              {canEdit &&
                TRAVELS.map(({ name, icon, action, step }) => (
                  <Button
                    key={name}
                    look="quiet"
                    icon={icon}
                    aria-label={name}
                    title={history[step] && `${name}: ${history[step]}`}
                    // Not disabled, which would drop the focus at the last step.
                    aria-disabled={!history[step]}
                    className="px-2! aria-disabled:pointer-events-none aria-disabled:opacity-45"
                    onClick={() => history[step] && action.run(editor)}
                  />
                ))}
              <Dialog.Close asChild>
                <Button look="quiet" icon={X} aria-label="Close" className="px-2!" />
              </Dialog.Close>
            </div>
            {children}
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
