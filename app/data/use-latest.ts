import { useEffect, useState } from 'react'
import { ApiError } from '@/engine/client/studio'
import { messageOf, studio } from './studio'

interface Latest<T> {
  data?: T
  error?: string
  /** The studio says that it is not there, or not the asker's to see. */
  gone?: boolean
}

/** Asks again whenever `listen` fires. The last answer stays through a failure, and through a change of path. */
export function useLatest<T>(path: string, listen: (listener: () => void) => () => void): Latest<T> {
  const [state, setState] = useState<Latest<T>>({})
  useEffect(() => {
    let asked = 0
    let shown = 0
    function ask(): void {
      const round = ++asked
      const show = (next: (before: Latest<T>) => Latest<T>): void => {
        if (round < shown) return
        shown = round
        setState(next)
      }
      studio.json<T>('GET', path).then(
        (data) => show(() => ({ data })),
        (error: unknown) =>
          show(({ data }) => ({ data, error: messageOf(error), gone: error instanceof ApiError && error.final })),
      )
    }
    ask()
    const stop = listen(ask)
    return () => {
      shown = Infinity
      stop()
    }
  }, [path, listen])
  return state
}
