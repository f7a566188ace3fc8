import { useEffect, useRef } from 'react'
import type { SampleInfo } from '@/server/api/types'
import { useQuery, type Query } from '../data/use-query'

const ASK_EVERY_MS = 700

/** The copies of the sample that are on their way. `onEnd` is called when one leaves the list. */
export function useSamples(onEnd: () => void): Query<SampleInfo[]> {
  const { data, error, refresh } = useQuery<SampleInfo[]>('/samples')
  const known = useRef<SampleInfo[]>(undefined)
  useEffect(() => {
    if (known.current && data && known.current.some(({ id }) => !data.some((sample) => sample.id === id))) onEnd()
    known.current = data ?? known.current
  }, [data, onEnd])

  // After an error too: a studio that restarts builds it again.
  const building = data ? data.some((sample) => !sample.error) : error !== undefined
  useEffect(() => {
    const timer = building ? setInterval(refresh, ASK_EVERY_MS) : undefined
    return () => clearInterval(timer)
  }, [building, refresh])
  return { data, error, refresh }
}
