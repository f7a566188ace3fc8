import { useEffect, useReducer, type ReactNode } from 'react'
import { relativeTime } from '../data/format'

/** Keeps itself up to date, and has the exact time as its tip. */
export function TimeAgo({ time }: { time: string }): ReactNode {
  const [, render] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    const timer = setInterval(render, 60_000)
    return () => clearInterval(timer)
  }, [])
  return (
    <time dateTime={time} title={new Date(time).toLocaleString()} className="shrink-0 text-xs text-muted">
      {relativeTime(time)}
    </time>
  )
}
