import type { ReactNode } from 'react'
import { personColour } from '@/engine/world/person-colour'

export function Avatar({ id, name, small }: { id: string; name: string; small?: boolean }): ReactNode {
  const initials = name.split(/\s+/, 2).map(([first]) => (first === '(' ? '' : first))
  return (
    <span
      aria-hidden
      className={`grid shrink-0 place-items-center rounded-full font-semibold text-black/85 uppercase ring-2 ring-panel ${small ? 'size-5 text-[9px]' : 'size-7 text-[11px]'}`}
      style={{ background: personColour(id) }}
    >
      {initials}
    </span>
  )
}
