import { useEffect, useRef, useState, type ReactNode } from 'react'
import uPlot from 'uplot'
import 'uplot/dist/uPlot.min.css'
import type { ServerInfo } from '@/server/api/types'

const HEIGHT = 84
const SECONDS = 120

const milliseconds = (value: number): string => `${value.toFixed(value < 10 ? 1 : 0)} ms`

function optionsFor(element: HTMLElement, onPoint: (index: number | undefined) => void): uPlot.Options {
  const style = getComputedStyle(element)
  const colour = (name: string): string => style.getPropertyValue(`--color-${name}`)
  const axis = { stroke: colour('muted'), font: `10px ${style.fontFamily}`, ticks: { show: false }, gap: 4 }
  const line = { width: 1.5, points: { show: false } }
  return {
    width: element.clientWidth,
    height: HEIGHT,
    padding: [6, 12, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [-SECONDS, 0] },
      y: {
        range: (_plot, _least, most) => [
          0,
          [2, 10, 20, 50, 100].find((top) => top >= most) ?? Math.ceil(most / 100) * 100,
        ],
      },
    },
    axes: [
      {
        ...axis,
        size: 18,
        grid: { show: false },
        splits: [-SECONDS, -SECONDS / 2, 0],
        values: ['2 min ago', '1 min ago', 'now'],
      },
      {
        ...axis,
        size: 46,
        grid: { stroke: colour('line'), width: 1 },
        splits: (_plot, _axis, _least, most) => [0, most / 2, most],
        values: (_plot, splits) => splits.map((value) => (value ? `${value} ms` : '')),
      },
    ],
    series: [
      {},
      { ...line, width: 1, stroke: colour('accent') },
      { ...line, stroke: colour('good'), fill: `${colour('good')}22` },
    ],
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
  }
}

/** Each second's median and slowest tick, with the figures of the second under the pointer, or else the latest median and the slowest shown. */
export function TickGraph({ ticks }: Pick<ServerInfo, 'ticks'>): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const plot = useRef<uPlot>(undefined)
  const [pointed, setPointed] = useState<number>()
  useEffect(() => {
    const element = frame.current!
    const graph = (plot.current = new uPlot(optionsFor(element, setPointed), [[], [], []], element))
    const observer = new ResizeObserver(() => graph.setSize({ width: element.clientWidth, height: HEIGHT }))
    observer.observe(element)
    return () => (observer.disconnect(), graph.destroy())
  }, [])
  useEffect(() => {
    const now = ticks.at(-1)?.[0] ?? 0
    plot.current!.setData([
      ticks.map(([time]) => (time - now) / 1000),
      ticks.map(([, , slowest]) => slowest),
      ticks.map(([, median]) => median),
    ])
  }, [ticks])

  const under = ticks[pointed ?? -1]
  const shown = under ?? ticks.at(-1)
  const slowest = under?.[2] ?? Math.max(...ticks.map(([, , ms]) => ms))
  return (
    <div className="min-w-0">
      <p className="flex gap-3 pr-3 pl-11.5 text-xs text-muted tabular-nums">
        <span className="flex-1">Tick time</span>
        {shown && <span className="text-good">median {milliseconds(shown[1])}</span>}
        {shown && <span className="text-accent">slowest {milliseconds(slowest)}</span>}
      </p>
      <div ref={frame} role="img" aria-label="Tick times of the last two minutes" style={{ height: HEIGHT }} />
    </div>
  )
}
