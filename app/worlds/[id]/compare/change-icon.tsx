import {
  ArrowDownToLine,
  ArrowUpFromLine,
  Ban,
  DoorOpen,
  Minus,
  MoveRight,
  Paintbrush,
  Pencil,
  Plus,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import type { Counts } from '@/engine/build/diff/changes'
import { CHANGE_COLOURS, HIGHLIGHTS, type Highlight } from '@/engine/view/editor/change-colours'
import { countInWords, shortCount } from './legend-words'

const ICONS: Record<Highlight, LucideIcon> = {
  raised: ArrowUpFromLine,
  lowered: ArrowDownToLine,
  repainted: Paintbrush,
  blocked: Ban,
  opened: DoorOpen,
  added: Plus,
  removed: Minus,
  moved: MoveRight,
  changed: Pencil,
}

/** In the colour that the view gives it. The shape says the same, for those who cannot tell the colours apart. */
export function ChangeIcon({ name, className = '' }: { name: Highlight; className?: string }): ReactNode {
  const Icon = ICONS[name]
  return <Icon size={13} strokeWidth={2.5} className={`shrink-0 ${className}`} color={CHANGE_COLOURS[name]} />
}

export function CountChips({ counts }: { counts: Counts }): ReactNode {
  return (
    <span aria-hidden className="flex flex-wrap gap-x-2.5 gap-y-0.5 text-xs text-muted tabular-nums empty:hidden">
      {HIGHLIGHTS.filter((name) => counts[name] > 0).map((name) => (
        <span key={name} title={countInWords(name, counts[name])} className="flex items-center gap-0.75">
          <ChangeIcon name={name} />
          {shortCount(counts[name])}
        </span>
      ))}
    </span>
  )
}
