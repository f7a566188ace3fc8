import { ChevronDown, ChevronUp } from 'lucide-react'
import { createContext, use, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { IconButton } from '@/app/ui/button'
import { ChangeRows, type GoProps } from './change-rows'
import type { Comparison } from './comparison'

const Open = createContext<Comparison | undefined>(undefined)

function GoByFlying({ place, object, ...rest }: GoProps): ReactNode {
  const comparison = use(Open)!
  const current = !object && place === comparison.selected
  return <button type="button" aria-current={current} onClick={() => comparison.goTo(place, object)} {...rest} />
}

/** Takes the left panel's place while two states are compared. */
export function ComparePanel({ comparison }: { comparison: Comparison }): ReactNode {
  useSignals(comparison.changed)
  const { changes, selected } = comparison
  return (
    <section aria-label="Changes" className="flex h-full flex-col">
      <header className="flex h-9 shrink-0 items-center border-b border-line pr-1.5 pl-3">
        <h2 className="flex-1 font-semibold">Changes</h2>
        {changes.places.length > 1 && (
          <>
            <IconButton icon={ChevronUp} label="Previous place" onClick={() => comparison.step(-1)} />
            <IconButton icon={ChevronDown} label="Next place" onClick={() => comparison.step(1)} />
          </>
        )}
      </header>
      <div className="relative min-h-0 flex-1 overflow-y-auto px-1.5 py-3">
        <Open value={comparison}>
          <ChangeRows changes={changes} Go={GoByFlying} selected={selected} />
        </Open>
      </div>
    </section>
  )
}
