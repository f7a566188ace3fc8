import type { ReactNode } from 'react'
import { STEP_NAMES, type PublishProgress, type PublishStep } from '@/engine/client/publication'

/** Where on the bar each step starts and ends. */
const SPANS: Record<PublishStep, [number, number]> = { queued: [5, 5], checking: [20, 20], building: [40, 100] }

export function ProgressBar({ step, progress }: PublishProgress): ReactNode {
  const [start, end] = SPANS[step]
  const percent = Math.round(start + (end - start) * progress)
  return (
    <div className="grid gap-1.5">
      <p role="status" className="text-muted">
        {STEP_NAMES[step]}…
      </p>
      <div
        role="progressbar"
        aria-label="Publishing"
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-hover"
      >
        <div className="h-full bg-accent transition-[width] duration-300" style={{ width: `${percent}%` }} />
      </div>
    </div>
  )
}
