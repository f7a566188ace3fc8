import { useEffect, useId, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react'
import { editEntry } from '@/engine/draft/catalog-entries'
import { paintFootprint, permissionAt, type Cell } from '@/engine/draft/catalog-footprint'
import type { Gesture } from '@/engine/draft/history'
import { canonicalJson } from '@/engine/world/binary'
import type { Footprint, Permission } from '@/engine/world/catalog'
import { clamp } from '@/engine/world/coordinates'
import type { Editor } from '../editor/editor'

const ARROWS: Record<string, [east: number, south: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

interface FootprintGridProps {
  editor: Editor
  id: string
  footprint: Footprint
  brush: Permission
  /** The side of the square that it lies in the middle of. */
  metres: number
}

export function FootprintGrid({ editor: { workbench }, id, footprint, brush, metres }: FootprintGridProps): ReactNode {
  const { width, height } = footprint
  const gridId = useId()
  const inside = ({ column, row }: Cell): Cell => ({
    column: clamp(column, 0, width - 1),
    row: clamp(row, 0, height - 1),
  })
  const [last, setLast] = useState<Cell>({ column: 0, row: 0 })
  const cursor = inside(last)
  const stroke = useRef<{ gesture: Gesture; at: Cell }>(undefined)
  const [stroking, setStroking] = useState(false)
  useEffect(() => () => stroke.current?.gesture.commit(), [])

  function paint(to: Cell, start = to): void {
    const { draft, history, canEdit } = workbench
    const before = draft.content.sceneryKinds.get(id)?.footprint
    setLast(to)
    if (!canEdit || !before) return
    const { gesture, at } = stroke.current ?? { gesture: history.begin('Paint a footprint'), at: start }
    stroke.current = { gesture, at: to }
    setStroking(true)
    const after = paintFootprint(before, at, to, brush)
    if (canonicalJson(after) !== canonicalJson(before))
      gesture.change([editEntry(draft, { collection: 'sceneryKinds', id }, { footprint: after })])
  }
  function end(how: 'commit' | 'cancel'): void {
    stroke.current?.gesture[how]()
    stroke.current = undefined
    setStroking(false)
  }
  function cellUnder({ currentTarget, clientX, clientY }: PointerEvent): Cell {
    const box = currentTarget.getBoundingClientRect()
    return {
      column: Math.floor(((clientX - box.left) / box.width) * width),
      row: Math.floor(((clientY - box.top) / box.height) * height),
    }
  }
  function onKeyDown(event: KeyboardEvent): void {
    const [east, south] = ARROWS[event.key] ?? [0, 0]
    const next = inside({ column: cursor.column + east, row: cursor.row + south })
    if (event.key === 'Escape') end('cancel')
    else if (event.key === ' ' || event.key === 'Enter') paint(cursor)
    else if (!ARROWS[event.key]) return stroke.current && event.key !== 'Shift' ? end('commit') : undefined
    else if (event.shiftKey || stroke.current) paint(next, cursor)
    else setLast(next)
    event.preventDefault()
  }

  return (
    <div
      role="grid"
      aria-label="Footprint, north at the top"
      aria-readonly={!workbench.canEdit}
      aria-activedescendant={`${gridId}-${cursor.column}-${cursor.row}`}
      data-takes-escape={stroking || undefined}
      tabIndex={0}
      style={{ width: `${(100 * width) / metres}%`, height: `${(100 * height) / metres}%` }}
      className={`group absolute inset-0 m-auto flex touch-none flex-col ring-1 ring-white/60 outline-none ${workbench.canEdit ? 'cursor-crosshair' : ''}`}
      onPointerDown={(event) => {
        if (event.button !== 0) return
        event.currentTarget.setPointerCapture(event.pointerId)
        paint(cellUnder(event))
      }}
      onPointerMove={(event) => event.buttons === 1 && stroke.current && paint(cellUnder(event))}
      onPointerUp={() => end('commit')}
      onPointerCancel={() => end('cancel')}
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => ['Shift', ' ', 'Enter'].includes(key) && end('commit')}
      onBlur={() => end('commit')}
    >
      {Array.from({ length: height }, (_, row) => (
        <div key={row} role="row" className="flex min-h-0 flex-1">
          {Array.from({ length: width }, (_, column) => {
            const permission = permissionAt(footprint, { column, row })!
            const current = column === cursor.column && row === cursor.row
            return (
              <div
                key={column}
                id={`${gridId}-${column}-${row}`}
                role="gridcell"
                aria-label={permission}
                data-permission={permission}
                className={`min-w-0 flex-1 border-r border-b border-white/25 -outline-offset-2 outline-white hover:inset-ring-2 hover:inset-ring-white/70 ${current ? 'group-focus-visible:outline-3' : ''}`}
              />
            )
          })}
        </div>
      ))}
    </div>
  )
}
