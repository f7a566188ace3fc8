import { ChevronRight } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import type { Changes, EntryChange } from '@/server/api/types'
import { ChangeIcon } from './change-icon'
import { FieldRows } from './field-rows'

export const HEADING = 'px-1.5 pb-1 text-xs font-semibold tracking-wide text-muted uppercase'
export const ROW = 'flex w-full min-w-0 items-start gap-1.5 rounded-md px-1.5 py-1 text-left -outline-offset-2'
const SHOWN_AT_FIRST = 8

export function EntryTitle({ entry: { name, noun, verb, collection } }: { entry: EntryChange }): ReactNode {
  return (
    <>
      <ChangeIcon name={verb} className="mt-0.75" />
      <span className="min-w-0 flex-1 wrap-anywhere">
        {name} {!['settings', 'scenery'].includes(collection) && <span className="text-xs text-muted">{noun}</span>}
        <span className="sr-only"> {verb}</span>
      </span>
    </>
  )
}

/** The first few, and a button for the rest. `total` counts those that the studio left out too. */
export function Shortened({ total, children }: { total: number; children: ReactNode[] }): ReactNode {
  const [whole, setWhole] = useState(children.length <= SHOWN_AT_FIRST + 1)
  const unlisted = total - children.length
  return (
    <ul className="grid grid-cols-1">
      {whole ? children : children.slice(0, SHOWN_AT_FIRST)}
      {!whole && (
        <li>
          <button
            type="button"
            className={`${ROW} pl-6 text-xs text-muted hover:text-ink`}
            onClick={() => setWhole(true)}
          >
            Show {formatNumber(children.length - SHOWN_AT_FIRST)} more
          </button>
        </li>
      )}
      {whole && unlisted > 0 && (
        <li className="py-1 pl-6 text-xs text-muted">And {formatNumber(unlisted)} more, not listed.</li>
      )}
    </ul>
  )
}

export function CatalogChanges({ changes: { catalog, counts } }: { changes: Changes }): ReactNode {
  if (catalog.length === 0) return null
  return (
    <section aria-label="Catalog and settings">
      <h3 className={HEADING}>Catalog · {counted(counts.catalog, 'change')}</h3>
      <Shortened total={counts.catalog}>
        {catalog.map((entry) => (
          <li key={`${entry.collection} ${entry.id}`}>
            {entry.fields.length === 0 ? (
              <div className={ROW}>
                <EntryTitle entry={entry} />
              </div>
            ) : (
              <details open={entry.verb === 'changed'} className="group">
                <summary className={`${ROW} hover:bg-raised`}>
                  <EntryTitle entry={entry} />
                  <ChevronRight size={13} className="mt-0.75 shrink-0 text-muted group-open:rotate-90" />
                </summary>
                <div className="pr-1.5 pb-1.5 pl-6">
                  <FieldRows fields={entry.fields} />
                </div>
              </details>
            )}
          </li>
        ))}
      </Shortened>
    </section>
  )
}
