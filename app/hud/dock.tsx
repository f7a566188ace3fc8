import { Heart, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatNumber } from '../data/format'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { Meter } from './meter'

/** Hit points, and the buttons that open the rest. */
export function Dock({ children }: { children: ReactNode }): ReactNode {
  return (
    <div
      role="group"
      aria-label="Player"
      className="relative flex max-w-full shrink-0 items-center gap-0.5 self-center hud-card p-1 short:p-0.5"
    >
      <HitPoints />
      {children}
    </div>
  )
}

function HitPoints(): ReactNode {
  const { client } = useHud()
  const value = useWatched(client.changed, () => client.self?.hitPoints ?? 0)
  const max = useWatched(client.changed, () => client.self?.maxHitPoints ?? 0)
  if (max === 0) return null
  const [colour, fill] =
    value > max / 2 ? ['text-good', 'bg-good'] : value > max / 4 ? ['text-accent', 'bg-accent'] : ['text-bad', 'bg-bad']
  return (
    <div className="mr-0.5 grid w-44 min-w-0 gap-1 border-r border-white/10 pr-3 pl-2">
      <p className="flex items-center gap-1.5 text-xs leading-none whitespace-nowrap text-muted tabular-nums">
        <Heart size={12} className={`shrink-0 fill-current ${colour}`} />
        <span className="text-sm leading-none font-semibold text-ink">{formatNumber(value)}</span>/ {formatNumber(max)}
      </p>
      <Meter label="Hit points" value={value} max={max} fill={fill} />
    </div>
  )
}

interface DockButtonProps {
  label: string
  keys: string
  icon: LucideIcon
  open: boolean
  onToggle(byKey: boolean): void
}

export function DockButton({ label, keys, icon: Icon, open, onToggle }: DockButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      aria-expanded={open}
      aria-keyshortcuts={keys}
      title={`${label} (${keys})`}
      onClick={({ detail }) => onToggle(detail === 0)}
      className="hud-button"
    >
      <Icon size={18} />
    </button>
  )
}
