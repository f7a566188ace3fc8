import { useEffect, useState } from 'react'
import type { LogEntry } from '@/engine/game/client'

/** From when it is first shown and not from when it came, since a welcome comes while the world is still loading. */
const firstShown = new WeakMap<LogEntry, number>()

/** Whether the entry has been on show for less than that long. Coming back to the game does not show it afresh. */
export function useFresh(entry: LogEntry, milliseconds: number): boolean {
  const [fresh, setFresh] = useState(() => performance.now() - (firstShown.get(entry) ?? Infinity) < milliseconds)
  useEffect(() => {
    if (!firstShown.has(entry)) firstShown.set(entry, performance.now())
    const timer = setTimeout(() => setFresh(false), firstShown.get(entry)! + milliseconds - performance.now())
    return () => clearTimeout(timer)
  }, [entry, milliseconds])
  return fresh
}
