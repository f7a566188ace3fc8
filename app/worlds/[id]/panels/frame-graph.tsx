import type { ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import type { FrameRecord } from '@/app/stage/frame-log'
import type { Stage } from '@/app/stage/stage'

const SIXTY_A_SECOND_MS = 1000 / 60
const [WIDTH, HEIGHT] = [180, 56]

/** A bar for each frame, never averaged, so that one slow frame stands out. */
export function FrameGraph({ stage }: { stage: Stage }): ReactNode {
  useSignals(stage.log.added)
  const { frames } = stage.log
  const last = frames.at(-1)
  if (!last) return null
  const worst = Math.max(...frames.map(({ frameMs }) => frameMs))
  const top = (milliseconds: number): number => HEIGHT * (1 - milliseconds / Math.max(worst, 2 * SIXTY_A_SECOND_MS))
  const bars = (time: (frame: FrameRecord) => number): string =>
    frames.map((frame, index) => `M${WIDTH - frames.length + index + 0.5} ${HEIGHT}V${top(time(frame))}`).join('')
  const figures = {
    'Frame (blue)': `${last.frameMs.toFixed(1)} ms`,
    'Script (amber)': `${last.scriptMs.toFixed(1)} ms`,
    Worst: `${worst.toFixed(1)} ms`,
    'Draw calls': formatNumber(last.drawCalls),
    Triangles: formatNumber(last.triangles),
    'GPU memory': `${(last.gpuBytes / 2 ** 20).toFixed(1)} MB`,
    Quality: stage.qualityInUse,
  }
  return (
    <section aria-label="Frame time" className="pointer-events-none absolute top-2.5 right-15 floating p-2.5 text-xs">
      <svg aria-hidden width={WIDTH} height={HEIGHT} className="mb-2 rounded-sm bg-base" shapeRendering="crispEdges">
        <path d={bars(({ frameMs }) => frameMs)} stroke="#5b8fd6" />
        <path d={bars(({ scriptMs }) => scriptMs)} className="stroke-accent" />
        <path d={`M0 ${top(SIXTY_A_SECOND_MS)}H${WIDTH}`} className="stroke-good" strokeDasharray="2 3" />
      </svg>
      <dl className="grid gap-0.5">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name} className="flex justify-between">
            <dt className="text-muted">{name}</dt>
            <dd className="tabular-nums">{figure}</dd>
          </div>
        ))}
      </dl>
    </section>
  )
}
