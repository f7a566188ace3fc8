import { Command } from 'cmdk'
import { Search } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { useRef, useState, type ReactNode } from 'react'
import type { Editor } from '../../editor/editor'

const MOST_SHOWN = 120

export interface PaletteItem {
  key: string
  label: string
  /** Where it comes from. A search looks there too. */
  group: string
  before?: ReactNode
  after?: ReactNode
  disabled?: boolean
  run(): void
}

/** Lower is better: a label that starts with the search, then one with a word that does, then any other match. */
function rank({ label, group, disabled }: PaletteItem, search: string): number | undefined {
  const name = label.toLowerCase()
  if (!search.split(/\s+/).every((word) => `${name} ${group.toLowerCase()}`.includes(word))) return undefined
  const place =
    name === search ? 0 : name.startsWith(search) ? 1 : name.includes(` ${search}`) ? 2 : name.includes(search) ? 3 : 4
  return place + (disabled ? 5 : 0)
}

/** Type to narrow the list, and Enter to choose. */
export function Palette({
  editor,
  title,
  nothing,
  items,
}: {
  editor: Editor
  title: string
  nothing: string
  items: PaletteItem[]
}): ReactNode {
  const [text, setText] = useState('')
  const list = useRef<HTMLDivElement>(null)
  const search = text.trim().toLowerCase()
  const found = items
    .flatMap((item) => [{ item, rank: search ? rank(item, search) : item.disabled ? undefined : 0 }])
    .filter(({ rank }) => rank !== undefined)
    .sort((a, b) => a.rank! - b.rank!)
  const close = (): void => editor.openDialog(undefined)
  function refocus(event: Event): void {
    event.preventDefault()
    // Unless what was chosen has put the focus somewhere of its own.
    if (document.activeElement === document.body) editor.stage.canvas.focus()
  }
  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 animate-appear bg-black/35" />
        <Dialog.Content
          aria-describedby={undefined}
          onCloseAutoFocus={refocus}
          className="fixed inset-x-4 top-[12dvh] z-40 mx-auto max-w-xl animate-appear overflow-hidden floating rounded-xl outline-none"
        >
          <Dialog.Title className="sr-only">{title}</Dialog.Title>
          <Command label={title} shouldFilter={false} loop vimBindings={false}>
            <div className="flex items-center gap-2.5 border-b border-line px-4">
              <Search size={16} className="text-muted" />
              <Command.Input
                value={text}
                onValueChange={(value) => (setText(value), list.current?.scrollTo(0, 0))}
                placeholder={title}
                className="h-12 flex-1 bg-transparent text-[15px] outline-none placeholder:text-muted"
              />
            </div>
            {found.length === 0 && <p className="px-4 pt-8 pb-5 text-center text-muted">{nothing}</p>}
            <Command.List ref={list} className="max-h-[min(24rem,60dvh)] scroll-py-1.5 overflow-y-auto p-1.5">
              {found.slice(0, MOST_SHOWN).map(({ item: { key, label, group, before, after, disabled, run } }) => (
                <Command.Item
                  key={key}
                  value={key}
                  disabled={disabled}
                  onSelect={() => (close(), run())}
                  className="flex min-h-9 cursor-default items-center gap-2.5 rounded-md px-2.5 data-[disabled=true]:opacity-45 data-[selected=true]:bg-hover"
                >
                  {before}
                  <span className="truncate">{label}</span>
                  <span className="flex-1 text-xs text-muted">{group}</span>
                  {after}
                </Command.Item>
              ))}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
