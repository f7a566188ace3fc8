import { CircleCheck, Info } from 'lucide-react'
import { useEffect, useRef, type ComponentType, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { middleTile, type Box } from '@/engine/world/coordinates'
import type { ChangedPlace, Changes, ObjectChange } from '@/server/api/types'
import { CountChips } from './change-icon'
import { CatalogChanges, EntryTitle, HEADING, ROW, Shortened } from './entry-rows'
import { FieldRows } from './field-rows'

export interface GoProps {
  place: ChangedPlace
  object?: ObjectChange
  className: string
  children: ReactNode
}

interface RowsProps {
  changes: Changes
  /** A link or a button that leads to a place, or to an object in it. */
  Go: ComponentType<GoProps>
  /** The place that the camera was last sent to. Only its objects are listed. */
  selected?: ChangedPlace
  /** Lists the objects of every place. */
  spread?: boolean
}

export function ChangeRows({ changes, ...rest }: RowsProps): ReactNode {
  const { description, same, notes, places } = changes
  return (
    <div className="grid grid-cols-1 content-start gap-4">
      <div className="grid gap-2 px-1.5">
        <p className="flex gap-2 wrap-anywhere select-text">
          {same && <CircleCheck size={15} className="mt-0.5 shrink-0 text-good" />}
          {description}
        </p>
        {notes.map((note) => (
          <p key={note} className="flex gap-1.5 text-xs text-muted">
            <Info size={13} className="mt-px shrink-0" />
            {note}
          </p>
        ))}
      </div>
      {places.length > 0 && (
        <section>
          <h3 className={HEADING}>{counted(places.length, 'place')}</h3>
          <ol aria-label="Places" className="grid grid-cols-1 gap-1">
            {places.map((place, index) => (
              <PlaceRow
                key={index}
                place={place}
                number={index + 1}
                alone={description === place.description}
                {...rest}
              />
            ))}
          </ol>
        </section>
      )}
      <CatalogChanges changes={changes} />
    </div>
  )
}

function Whereabouts({ box }: { box: Box }): ReactNode {
  const { x, y } = middleTile(box)
  return (
    <span className="text-xs leading-5 whitespace-nowrap text-muted tabular-nums">
      {x}, {y}
    </span>
  )
}

function PlaceRow({
  place,
  number,
  alone,
  Go,
  selected,
  spread,
}: Omit<RowsProps, 'changes'> & { place: ChangedPlace; number: number; alone: boolean }): ReactNode {
  const { name, description, counts, objects } = place
  const current = place === selected
  const row = useRef<HTMLLIElement>(null)
  useEffect(() => void (current && row.current?.firstElementChild?.scrollIntoView({ block: 'nearest' })), [current])
  return (
    <li
      ref={row}
      className={`rounded-lg border ${current ? 'border-accent/60 bg-raised' : 'border-line bg-raised/40'}`}
    >
      <Go
        place={place}
        className="grid w-full grid-cols-1 gap-1 rounded-lg p-2 text-left -outline-offset-2 hover:bg-hover/50"
      >
        <span className="flex items-center gap-2">
          <span
            className={`grid size-5 shrink-0 place-items-center rounded-full text-[11px] font-semibold ${current ? 'bg-accent text-on-accent' : 'bg-ink text-base'}`}
          >
            {number}
          </span>
          <span className="min-w-0 flex-1 truncate font-semibold">{name}</span>
          <Whereabouts box={place} />
        </span>
        <CountChips counts={counts} />
        <span
          className={alone ? 'sr-only' : `text-xs wrap-anywhere text-muted ${current || spread ? '' : 'line-clamp-2'}`}
        >
          {description}
        </span>
      </Go>
      {(current || spread) && objects.length > 0 && (
        <div className="border-t border-line p-0.5">
          <Shortened total={counts.added + counts.removed + counts.moved + counts.changed}>
            {objects.map((object) => (
              <li key={`${object.collection} ${object.id}`}>
                <Go place={place} object={object} className={`${ROW} hover:bg-hover`}>
                  <EntryTitle entry={object} />
                  <Whereabouts box={object.box} />
                </Go>
                <div className="pr-1.5 pb-1 pl-6 empty:hidden">
                  <FieldRows fields={object.fields} />
                </div>
              </li>
            ))}
          </Shortened>
        </div>
      )}
    </li>
  )
}
