import type { ReactNode } from 'react'
import { personColour } from '@/engine/world/person-colour'

export function Avatar({ id, name }: { id: string; name: string }): ReactNode {
  const initials = name.split(/\s+/, 2).map(([first]) => first)
  return (
    <span
      aria-hidden
      className="grid size-7 shrink-0 place-items-center rounded-full text-[11px] font-semibold text-black/85 uppercase ring-2 ring-panel"
      style={{ background: personColour(id) }}
    >
      {initials}
    </span>
  )
}
