import { useEffect, useState, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { Mark } from '@/engine/playtest/news'
import type { Playtest } from '../../editor/playtest'
import { clockOf } from './clock'

/** The thumb stays where it was put for this long, by when the replay says that it is there too. */
const HELD_MS = 400

export const MARK_COLOURS: Record<Mark['kind'], string> = { death: 'bg-bad', kill: 'bg-good', edit: 'bg-[#8fd3ff]' }

export function Scrubber({ playtest: { controls } }: { playtest: Playtest }): ReactNode {
  useSignals(controls.changed)
  const { tick = 0, replay, marks = [] } = controls.report
  const [held, setHeld] = useState<number>()
  useEffect(() => {
    const timer = setTimeout(() => setHeld(undefined), HELD_MS)
    return () => clearTimeout(timer)
  }, [held])
  const ticks = replay?.ticks ?? 0
  const share = (part: number): string => `${(100 * part) / Math.max(1, ticks)}%`
  function seek(to: number): void {
    setHeld(to)
    controls.send({ type: 'seek', tick: to })
  }
  return (
    <div className="relative mx-1.5 flex h-8 min-w-12 flex-1">
      <div aria-hidden className="pointer-events-none absolute inset-x-1.5 inset-y-0">
        <span className="absolute top-3.5 h-1 w-full rounded-full bg-line" />
        <span className="absolute top-3.5 h-1 rounded-full bg-edge" style={{ width: share(replay?.surveyed ?? 0) }} />
        <span className="absolute top-3.5 h-1 rounded-full bg-accent/70" style={{ width: share(held ?? tick) }} />
        {marks.map((mark) => (
          <span
            key={`${mark.kind} ${mark.tick}`}
            style={{ left: share(mark.tick) }}
            className={`absolute h-1.5 w-1 -translate-x-1/2 rounded-full ${mark.kind === 'edit' ? 'bottom-0.5' : 'top-0.5'} ${MARK_COLOURS[mark.kind]}`}
          />
        ))}
      </div>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={clockOf(held ?? tick)}
        min={0}
        max={ticks}
        value={held ?? tick}
        onPointerDown={() => controls.send({ type: 'pause', on: true })}
        onChange={({ target }) => seek(target.valueAsNumber)}
        className={`relative w-full [&::-moz-range-track]:bg-transparent [&::-webkit-slider-runnable-track]:bg-transparent ${replay?.seeking ? 'cursor-progress!' : ''}`}
      />
    </div>
  )
}
