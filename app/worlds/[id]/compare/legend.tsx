import { Eye, EyeOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Tip } from '@/app/ui/tip'
import { HIGHLIGHTS } from '@/engine/view/editor/change-colours'
import { ChangeIcon } from './change-icon'
import { COMPARE_ACTIONS } from './compare-actions'
import type { Comparison } from './comparison'
import { countInWords, HIGHLIGHT_WORDS } from './legend-words'

const CHIP = 'flex h-6.5 items-center gap-1 rounded-md px-1.5 text-xs -outline-offset-2 hover:bg-hover'

/** What each colour means. Each entry also hides its sort of change. */
export function Legend({ comparison }: { comparison: Comparison }): ReactNode {
  useSignals(comparison.changed)
  const { changes, highlighting, shown } = comparison
  const { counts, notes, same } = changes
  const { label, keys } = COMPARE_ACTIONS.highlightChanges
  // The view shows what the list had to leave uncounted.
  const names = HIGHLIGHTS.filter(
    (name) => counts[name] > 0 || (notes.length > 0 && HIGHLIGHT_WORDS[name].unit === 'tile'),
  )
  if (same) return <p className="floating px-3 py-1.5">The two are the same.</p>
  return (
    <div role="group" aria-label="Legend" className="pointer-events-auto flex flex-wrap justify-center floating p-1">
      <Tip text={label} keys={keys![0]}>
        <button
          type="button"
          aria-label={label}
          aria-pressed={highlighting}
          className={`${CHIP} text-muted aria-pressed:text-accent`}
          onClick={() => comparison.set({ highlighting: !highlighting })}
        >
          {highlighting ? <Eye size={15} /> : <EyeOff size={15} />}
        </button>
      </Tip>
      {names.map((name) => {
        const on = highlighting && shown.has(name)
        return (
          <Tip key={name} text={counts[name] > 0 ? countInWords(name, counts[name]) : 'Not counted'}>
            <button
              type="button"
              aria-pressed={on}
              className={`${CHIP} ${on ? '' : 'text-muted line-through'}`}
              onClick={() => comparison.toggle(name)}
            >
              <ChangeIcon name={name} className={on ? '' : 'opacity-40 grayscale'} />
              {HIGHLIGHT_WORDS[name].label}
            </button>
          </Tip>
        )
      })}
    </div>
  )
}
