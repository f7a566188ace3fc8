import { Plus } from 'lucide-react'
import { useEffect, useRef, type ComponentProps, type ReactNode, type RefObject } from 'react'
import type { z } from 'zod'
import { EditError } from '@/engine/draft/draft'

export function AddButton({ children, ...button }: ComponentProps<'button'>): ReactNode {
  return (
    <button
      type="button"
      className="flex h-6.5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium text-muted -outline-offset-2 enabled:hover:bg-hover enabled:hover:text-ink disabled:opacity-45"
      {...button}
    >
      <Plus size={13} />
      {children}
    </button>
  )
}

/** Refuses in words about the one field, where the draft would give its path in the whole object. */
export function checked<Schema extends z.ZodType>(schema: Schema, row: unknown): z.infer<Schema> {
  const { data, error } = schema.safeParse(row)
  if (error) throw new EditError(error.issues[0].message)
  return data
}

export function moved<Row>(rows: readonly Row[], index: number, by: number): Row[] {
  return rows.toSpliced(index, 1).toSpliced(index + by, 0, rows[index])
}

/** Give the ref to a list. Calling the function puts the focus in its last row, once that has been drawn. */
export function useFocusOnLastRow<List extends HTMLElement>(): [RefObject<List | null>, () => void] {
  const list = useRef<List>(null)
  const wanted = useRef(false)
  useEffect(() => {
    if (wanted.current) list.current?.lastElementChild?.querySelector('input')?.focus()
    wanted.current = false
  })
  return [list, () => void (wanted.current = true)]
}
