import { ChevronsUpDown } from 'lucide-react'
import { Popover } from 'radix-ui'
import { useState, type ReactNode } from 'react'
import { PopoverPanel } from '@/app/ui/popover-panel'
import { entryName } from '@/engine/draft/catalog-entries'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { Editor } from '../editor/editor'
import { EntryPicture } from './entry-picture'
import { SearchList } from './search-list'
import { itemsOf, SECTIONS, type Item } from './sections'

interface PickerProps {
  label: string
  /** Asked for only while it is open. */
  items(): Item[]
  value?: string
  picture(id: string): ReactNode
  onPick(id: string): void
  /** The button that opens it. */
  children: ReactNode
}

export function Picker({ label, items, value, picture, onPick, children }: PickerProps): ReactNode {
  const [open, setOpen] = useState<{ current?: string }>()
  function choose(id: string): void {
    setOpen(undefined)
    if (id !== value) onPick(id)
  }
  return (
    <Popover.Root modal open={Boolean(open)} onOpenChange={(now) => setOpen(now ? { current: value } : undefined)}>
      <Popover.Trigger asChild>{children}</Popover.Trigger>
      <PopoverPanel
        aria-label={label}
        align="start"
        // What was picked may have put the focus in a text of its own.
        onCloseAutoFocus={(event) => document.activeElement instanceof HTMLTextAreaElement && event.preventDefault()}
        className="flex h-88 max-h-(--radix-popover-content-available-height) w-72 flex-col"
      >
        {open && (
          <SearchList
            {...{ label, picture }}
            items={items()}
            current={open.current}
            onMove={(current) => setOpen({ current })}
            onChoose={choose}
          />
        )}
      </PopoverPanel>
    </Popover.Root>
  )
}

interface EntryPickerProps {
  editor: Editor
  label: string
  collection: CatalogCollection
  /** By default, all of the collection. */
  among?(): string[]
  value: string | undefined
  onPick(id: string): void
}

export function EntryPicker({ editor, label, collection, among, value, onPick }: EntryPickerProps): ReactNode {
  const { draft, canEdit } = editor.workbench
  const picture = (id: string): ReactNode => <EntryPicture {...{ editor, collection, id }} />
  const known = value !== undefined && draft.content[collection].has(value)
  const name = known ? entryName(draft.content, { collection, id: value }) : value ? `Missing: ${value}` : 'Choose…'
  return (
    <Picker
      {...{ value, picture, onPick }}
      label={SECTIONS[collection].title}
      items={() => itemsOf(draft.content, collection, among?.())}
    >
      <button
        type="button"
        aria-label={`${label}: ${name}`}
        disabled={!canEdit}
        className="flex control items-center gap-2 text-left"
      >
        {known && <span className="-ml-1.5 size-6.5 shrink-0">{picture(value)}</span>}
        <span className={`flex-1 truncate ${value && !known ? 'text-bad' : ''}`}>{name}</span>
        <ChevronsUpDown size={14} className="shrink-0 text-muted" />
      </button>
    </Picker>
  )
}
