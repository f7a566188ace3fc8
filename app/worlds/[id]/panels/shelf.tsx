import { useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { EmptyNote, Heading } from './rows'

/** A world may have thousands of grounds. Past this many, the search finds the rest. */
const MOST_SHOWN = 150
const SEARCH_FROM = 15

export interface ShelfItem {
  id: string
  name: string
  category: string
  picture: ReactNode
}

interface ShelfProps {
  items: ShelfItem[]
  chosen: string
  onChoose(id: string): void
}

export function Shelf({ items, chosen, onChoose }: ShelfProps): ReactNode {
  const [search, setSearch] = useState('')
  const found = items.filter(({ name, category }) =>
    `${name} ${category}`.toLowerCase().includes(search.trim().toLowerCase()),
  )
  const shown = found.slice(0, MOST_SHOWN)
  return (
    <>
      {items.length >= SEARCH_FROM && (
        <input
          type="search"
          aria-label="Search the catalog"
          placeholder="Search"
          className="control"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      {found.length === 0 && <EmptyNote>Nothing in the catalog matches that.</EmptyNote>}
      {[...new Set(shown.map(({ category }) => category))].map((category) => (
        <section key={category} className="grid gap-1.5">
          <Heading>{category}</Heading>
          <div className="grid grid-cols-3 gap-1.5">
            {shown
              .filter((item) => item.category === category)
              .map(({ id, name, picture }) => (
                <button
                  key={id}
                  type="button"
                  title={name}
                  aria-pressed={id === chosen}
                  onClick={() => onChoose(id)}
                  className="grid min-w-0 content-start gap-1 rounded-lg border border-transparent bg-raised p-1 text-xs text-muted hover:bg-hover hover:text-ink aria-pressed:border-accent aria-pressed:text-ink"
                >
                  {picture}
                  <span className="line-clamp-2 self-start px-0.5 leading-tight wrap-anywhere">{name}</span>
                </button>
              ))}
          </div>
        </section>
      ))}
      {found.length > shown.length && (
        <p className="text-center text-muted">Search to find the other {formatNumber(found.length - shown.length)}.</p>
      )}
    </>
  )
}
