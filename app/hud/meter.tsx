import type { ReactNode } from 'react'
import { clamp } from '@/engine/world/coordinates'

interface MeterProps {
  label: string
  value: number
  max: number
  /** The class that colours it. */
  fill: string
}

export function Meter({ label, value, max, fill }: MeterProps): ReactNode {
  return (
    <div
      role="meter"
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-valuetext={`${value} of ${max}`}
      className="h-1.5 overflow-hidden rounded-full bg-white/12"
    >
      <div className={`h-full rounded-full ${fill}`} style={{ width: `${clamp(value / max, 0, 1) * 100}%` }} />
    </div>
  )
}
