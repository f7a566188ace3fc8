import { useSyncExternalStore } from 'react'
import type { Signal } from '@/engine/world/signal'

/** Renders again only when what is read is another value, however often the signal fires. */
export function useWatched<Value>(signal: Signal, read: () => Value): Value {
  return useSyncExternalStore(signal.listen, read)
}
