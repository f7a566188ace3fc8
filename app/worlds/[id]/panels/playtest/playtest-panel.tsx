import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { TICKS_PER_SECOND } from '@/engine/game/protocol'
import type { Playtest } from '../../editor/playtest'
import { Heading } from '../rows'
import { clockOf } from './clock'
import { CreatureSection } from './creature-section'
import type { PlaytestProps } from './playtest-bar'
import { PlayerSections } from './player-sections'
import { MARK_COLOURS } from './scrubber'

/** A jump to a mark lands this long before it, to show how it came about. */
const LEAD_IN_TICKS = 3 * TICKS_PER_SECOND

export function PlaytestPanel(props: PlaytestProps): ReactNode {
  return (
    <div className="-mx-3 -mt-3 divide-y divide-line *:grid *:gap-2 *:p-3 *:*:min-w-0">
      <CreatureSection {...props} />
      <PlayerSections {...props} />
      {props.playtest.mode === 'replay' && <Moments playtest={props.playtest} />}
    </div>
  )
}

function Moments({ playtest: { controls } }: { playtest: Playtest }): ReactNode {
  useSignals(controls.changed)
  const { marks = [] } = controls.report
  return (
    <section aria-label="Moments">
      <Heading level={2}>Moments</Heading>
      {marks.length === 0 && <p className="text-muted">Deaths and changes to the world are listed here.</p>}
      <div className="-mx-1.5 grid *:min-w-0">
        {marks
          .toSorted((a, b) => a.tick - b.tick)
          .map(({ tick, kind, label }) => (
            <button
              key={`${kind} ${tick}`}
              type="button"
              onClick={() => controls.send({ type: 'seek', tick: Math.max(0, tick - LEAD_IN_TICKS) })}
              className="flex h-7 items-center gap-2 rounded px-1.5 text-left hover:bg-hover"
            >
              <span className={`size-2 shrink-0 rounded-full ${MARK_COLOURS[kind]}`} />
              <span className="flex-1 truncate">{label}</span>
              <span className="text-xs text-muted tabular-nums">{clockOf(tick)}</span>
            </button>
          ))}
      </div>
    </section>
  )
}
