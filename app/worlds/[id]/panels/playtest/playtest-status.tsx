import { CirclePause, LoaderCircle, TriangleAlert, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { Playtest } from '../../editor/playtest'
import { clockOf } from './clock'

function statusOf({ controls, connected, mode }: Playtest): [icon: LucideIcon, tone: string, text: string] | undefined {
  const { replay, pace, recordingFull, tick } = controls.report
  if (!connected) return [LoaderCircle, 'animate-spin text-accent', 'The connection was lost. Joining again…']
  if (replay?.differsAt !== undefined)
    return [
      TriangleAlert,
      'text-bad',
      `This replay is not exact: by ${clockOf(replay.differsAt)} it differs from what was recorded. Another version of Worldloom may have made it.`,
    ]
  if (mode === 'shared' && pace?.paused) return [CirclePause, 'text-accent', `Paused by ${pace.by}`]
  if (recordingFull && (!replay || tick === replay.ticks))
    return [
      TriangleAlert,
      'text-accent',
      replay
        ? 'The recording reached its limit here.'
        : 'Recording has stopped at its limit. A reset starts a new one.',
    ]
  return undefined
}

/** What a player must not miss. */
export function PlaytestStatus({ playtest }: { playtest: Playtest }): ReactNode {
  useSignals(playtest.controls.changed, playtest.connectionChanged)
  const [Icon, tone, text] = statusOf(playtest) ?? []
  return (
    Icon && (
      <p role="status" className="flex max-w-md items-center gap-2 floating px-3 py-2">
        <Icon size={15} className={`shrink-0 ${tone}`} />
        {text}
      </p>
    )
  )
}
