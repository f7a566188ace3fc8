import { MapPin, Redo2, Undo2 } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { personColour } from '@/engine/world/person-colour'
import { centreOf } from '@/engine/world/polygon'
import type { ActivityInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { clockTime } from './times'

const CHIP = 'flex h-6 items-center gap-0.5 rounded px-1 tabular-nums -outline-offset-2 hover:bg-hover hover:text-ink'
/** So that one tree is seen with what stands around it. */
const LEAST_RADIUS = 10

export function ActivityRow({ editor, activity }: { editor: Editor; activity: ActivityInfo }): ReactNode {
  const { id, author, text, places, createdAt, endedAt, restore } = activity
  const colour = personColour(author.id)
  const [pointed, setPointed] = useState(false)
  useEffect(() => {
    if (!pointed) return
    editor.pointAt({ places, colour })
    return () => editor.pointAt(undefined)
  }, [editor, pointed, places, colour])
  return (
    <li
      className="grid grid-cols-[1.5rem_minmax(0,1fr)] rounded-md pt-1.5 hover:bg-raised/50"
      onPointerEnter={() => setPointed(true)}
      onPointerLeave={() => setPointed(false)}
      onFocus={() => setPointed(true)}
      onBlur={() => setPointed(false)}
    >
      <span aria-hidden className="mt-1.5 ml-2.5 size-2 rounded-full" style={{ background: colour }} />
      <div className="pl-1.5">
        <p className="wrap-anywhere text-muted select-text">
          <strong className="font-medium text-ink">{author.name}</strong> {text}
        </p>
        <div className="flex flex-wrap items-center text-xs text-muted">
          <time dateTime={createdAt} className="mr-1 leading-6 tabular-nums">
            {[...new Set([createdAt, endedAt].map(clockTime))].join('–')}
          </time>
          {places.map((place, index) => {
            const { x, y } = centreOf(place)
            const name = `${Math.floor(x)}, ${Math.floor(y)}`
            const radius = Math.max(LEAST_RADIUS, Math.hypot(place.width, place.height) / 2)
            return (
              <button
                key={index}
                type="button"
                aria-label={`Fly to ${name}`}
                title="Fly there"
                className={CHIP}
                onClick={() => editor.lookAt({ x, y }, radius)}
              >
                <MapPin size={12} /> {name}
              </button>
            )
          })}
          {restore?.takenBack && <span className="px-1 leading-6">{restore.undoes ? 'Put back' : 'Taken back'}</span>}
          {restore?.takenBack === false && editor.workbench.canEdit && (
            <button type="button" className={`${CHIP} text-accent`} onClick={() => void editor.restores.takeBack(id)}>
              {restore.undoes ? <Redo2 size={12} /> : <Undo2 size={12} />} {restore.undoes ? 'Put back' : 'Take back'}
            </button>
          )}
        </div>
      </div>
    </li>
  )
}
