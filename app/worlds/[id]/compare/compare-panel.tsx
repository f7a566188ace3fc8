import { ChevronDown, ChevronUp, RefreshCw } from 'lucide-react'
import { createContext, use, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { IconButton } from '@/app/ui/button'
import { clockTime } from '../history/times'
import { ChangeRows, type GoProps } from './change-rows'
import type { Comparison } from './comparison'

const Open = createContext<Comparison | undefined>(undefined)

function GoByFlying({ place, object, ...rest }: GoProps): ReactNode {
  const comparison = use(Open)!
  const current = !object && place === comparison.selected
  return <button type="button" aria-current={current} onClick={() => comparison.goTo(place, object)} {...rest} />
}

export function ComparePanel({ comparison }: { comparison: Comparison }): ReactNode {
  useSignals(comparison.changed)
  const { changes, selected } = comparison
  const draft = [changes.after, changes.before].find(({ ref }) => ref.startsWith('draft:'))
  const stepper = changes.places.length > 1 && (
    <>
      <IconButton icon={ChevronUp} label="Previous place" onClick={() => comparison.step(-1)} />
      <IconButton icon={ChevronDown} label="Next place" onClick={() => comparison.step(1)} />
    </>
  )
  return (
    <>
      <div className="relative min-h-0 flex-1 overflow-y-auto px-1.5 py-3">
        <Open value={comparison}>
          <ChangeRows changes={changes} Go={GoByFlying} selected={selected} />
        </Open>
      </div>
      {(draft || stepper) && (
        <footer className="flex h-9 shrink-0 items-center border-t border-line pr-1.5 pl-3 text-xs text-muted">
          {draft && (
            <>
              <span className="truncate">As of {clockTime(draft.takenAt)}</span>
              <IconButton
                icon={RefreshCw}
                label="Compare again, with the latest edits"
                onClick={() => location.reload()}
              />
            </>
          )}
          <span className="flex-1" />
          {stepper}
        </footer>
      )}
    </>
  )
}
