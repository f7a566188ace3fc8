import { ChevronsLeftRight } from 'lucide-react'
import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { Comparison } from './comparison'

const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 }

function Tag({ side, label, className }: { side: string; label: string; className: string }): ReactNode {
  return (
    <span
      className={`pointer-events-none absolute grid w-max max-w-28 -translate-y-1/2 rounded-md bg-base/85 px-2 py-1 text-xs ${className}`}
    >
      <span className="font-semibold">{side}</span>
      <span className="truncate text-muted @max-xl:hidden">{label}</span>
    </span>
  )
}

/** The line between the older state and the newer. */
export function WipeSlider({ comparison }: { comparison: Comparison }): ReactNode {
  useSignals(comparison.changed)
  const pane = useRef<HTMLDivElement>(null)
  const { before, after } = comparison.changes
  const percent = Math.round(comparison.wipe * 100)
  // At either end the handle stays within reach, clear of the panels' dividers.
  const inset = percent === 0 ? 26 : percent === 100 ? -26 : 0
  function drag(event: PointerEvent): void {
    if (event.type === 'pointerdown' && event.button === 0) event.currentTarget.setPointerCapture(event.pointerId)
    if (event.type !== 'pointermove' || !event.currentTarget.hasPointerCapture(event.pointerId)) return
    const { left, width } = pane.current!.getBoundingClientRect()
    comparison.set({ wipe: (event.clientX - left) / width })
  }
  function press(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key]
    if (step === undefined) return
    event.preventDefault()
    comparison.set({ wipe: comparison.wipe + step })
  }
  return (
    <div ref={pane} className="absolute inset-0 overflow-hidden">
      <div
        role="slider"
        tabIndex={0}
        aria-label="Before and after"
        aria-valuenow={percent}
        aria-valuetext={`${percent}% before`}
        style={{ left: `${comparison.wipe * 100}%` }}
        className="group pointer-events-auto absolute inset-y-0 -ml-2 w-4 cursor-ew-resize touch-none outline-none"
        onPointerDown={drag}
        onPointerMove={drag}
        onKeyDown={press}
      >
        <span className="absolute inset-y-0 left-1.75 w-0.5 bg-white shadow-[0_0_8px_#0009]" />
        <span className="absolute top-3/4 left-1/2" style={{ translate: `${inset}px` }}>
          {percent > 0 && <Tag side="Before" label={before.label} className="right-6 text-right" />}
          {percent < 100 && <Tag side="After" label={after.label} className="left-6" />}
          <span className="absolute grid size-9 -translate-1/2 place-items-center rounded-full bg-white text-base shadow-lg shadow-black/50 outline-offset-2 outline-accent group-focus-visible:outline-2">
            <ChevronsLeftRight size={18} />
          </span>
        </span>
      </div>
    </div>
  )
}
