import type { ReactNode } from 'react'
import { Progress } from '@/app/ui/progress'
import { STEP_NAMES, type PublishProgress, type PublishStep } from '@/engine/client/publication'

/** Where on the bar each step starts and ends. */
const SPANS: Record<PublishStep, [number, number]> = { queued: [0.05, 0.05], checking: [0.2, 0.2], building: [0.4, 1] }

export function ProgressBar({ step, progress }: PublishProgress): ReactNode {
  const [start, end] = SPANS[step]
  return (
    <div className="grid gap-1.5">
      <p role="status" className="text-muted">
        {STEP_NAMES[step]}…
      </p>
      <Progress label="Publishing" share={start + (end - start) * progress} />
    </div>
  )
}
