import { useVirtualizer } from '@tanstack/react-virtual'
import { Search } from 'lucide-react'
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { clamp } from '@/engine/world/coordinates'
import type { Item } from './sections'

const ROW_PIXELS = 48
const SETTLE_MS = 120
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -8, PageDown: 8 }
/** In the search field, these move the caret. */
const JUMPS: Record<string, number> = { Home: -Infinity, End: Infinity }

interface SearchListProps {
  label: string
  items: Item[]
  current: string | undefined
  picture(id: string): ReactNode
  /** Beside the search field. */
  action?: ReactNode
  /** The arrow keys have reached an item, or a search has put it first. */
  onMove(id: string): void
  /** By a click or Enter. */
  onChoose(id: string): void
}

function matching(items: Item[], query: string): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  if (words.length === 0) return items
  const rank = ({ name }: Item): number => Number(!name.toLowerCase().startsWith(words[0]))
  return items
    .filter(({ name, detail }) => words.every((word) => `${name} ${detail}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b))
}

/** Pictures are drawn in turn, so rows that only fly past must not join the queue. */
function OnceSettled({ children }: { children: ReactNode }): ReactNode {
  const [settled, setSettled] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MS)
    return () => clearTimeout(timer)
  }, [])
  return settled && children
}

/** Only the rows in view exist, so its length does not matter. */
export function SearchList({ label, items, current, picture, action, onMove, onChoose }: SearchListProps): ReactNode {
  const listId = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const [search, setSearch] = useState({ query: '', current })
  const found = matching(items, search.query)
  const index = found.findIndex(({ id }) => id === current)
  // What was just made, or gone to, must not be hidden by an old search.
  if (search.current !== current) setSearch({ query: index < 0 ? '' : search.query, current })
  const rows = useVirtualizer({
    count: found.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 3,
  })
  useEffect(() => void (index >= 0 && rows.scrollToIndex(index)), [rows, index, current])

  function find(query: string): void {
    setSearch({ query, current })
    const [first] = matching(items, query)
    if (query && first) onMove(first.id)
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key] ?? (event.currentTarget === scroller.current ? JUMPS[event.key] : undefined)
    if (event.key === 'Escape') find('')
    else if (event.key === 'Enter' && index >= 0) onChoose(found[index].id)
    else if (step && found.length > 0) onMove(found[clamp(index + step, 0, found.length - 1)].id)
    else return
    event.preventDefault()
  }

  const shown = rows.getVirtualItems()
  const active = shown.some((row) => row.index === index) ? `${listId}-${index}` : undefined
  return (
    <div className="flex min-h-0 flex-1 flex-col">
      <div className="flex gap-1.5 p-2.5">
        <div className="relative min-w-0 flex-1">
          <Search size={14} className="pointer-events-none absolute top-2.25 left-2.5 text-muted" />
          <input
            role="combobox"
            aria-label={`Search ${label.toLowerCase()}`}
            aria-expanded
            aria-controls={listId}
            aria-activedescendant={active}
            placeholder="Search"
            autoComplete="off"
            className="control pl-8!"
            value={search.query}
            onChange={({ target }) => find(target.value)}
            onKeyDown={onKeyDown}
          />
        </div>
        {action}
      </div>
      {found.length === 0 && (
        <p className="px-4 py-6 text-center wrap-anywhere text-muted">
          {search.query ? `Nothing matches “${search.query}”.` : 'None yet.'}
        </p>
      )}
      <div
        ref={scroller}
        id={listId}
        role="listbox"
        aria-label={label}
        aria-activedescendant={active}
        tabIndex={found.length > 0 ? 0 : -1}
        className="group min-h-0 flex-1 overflow-y-auto px-1.5 pb-1.5 outline-none"
        onKeyDown={onKeyDown}
      >
        <div className="relative" style={{ height: rows.getTotalSize() }}>
          {shown.map((row) => {
            const { id, name, detail } = found[row.index]
            return (
              <div
                key={id}
                id={`${listId}-${row.index}`}
                role="option"
                aria-selected={id === current}
                aria-setsize={found.length}
                aria-posinset={row.index + 1}
                style={{ top: row.start, height: row.size }}
                className="absolute inset-x-0 flex cursor-pointer items-center gap-2.5 rounded-md px-1.5 -outline-offset-2 outline-accent hover:bg-raised aria-selected:bg-hover group-focus-visible:aria-selected:outline-2"
                onClick={() => onChoose(id)}
              >
                <div className="size-9.5 shrink-0 rounded-md bg-base">
                  <OnceSettled>{picture(id)}</OnceSettled>
                </div>
                <div className="min-w-0">
                  <p className="truncate font-medium">{name}</p>
                  <p className="truncate text-xs text-muted">{detail}</p>
                </div>
              </div>
            )
          })}
        </div>
      </div>
    </div>
  )
}
