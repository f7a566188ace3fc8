import { useCallback, useState } from 'react'
import { onNews } from '@/app/data/news'
import { useLatest } from '@/app/data/use-latest'
import { Signal } from '@/engine/world/signal'

interface Pages<T> {
  items?: T[]
  error?: string
  /** Set while there are older ones to show. */
  more?(): void
  refresh(): void
}

/** The newest of a world's releases or audit entries, kept up to date. The path ends with `?` or `&`. */
export function usePages<T>(worldId: string, path: string, pageSize: number): Pages<T> {
  const [shown, setShown] = useState(pageSize)
  const [asked] = useState(() => new Signal())
  const listen = useCallback(
    (listener: () => void) => {
      // Approvals are news of reviews.
      const stops = [
        asked.listen(listener),
        onNews(worldId, 'releases', listener),
        onNews(worldId, 'reviews', listener),
      ]
      return () => stops.forEach((stop) => stop())
    },
    [worldId, asked],
  )
  const { data, error } = useLatest<T[]>(`/worlds/${worldId}${path}limit=${shown + 1}`, listen)
  return {
    items: data?.slice(0, shown),
    error,
    more: data && data.length > shown ? () => setShown(shown + pageSize) : undefined,
    refresh: () => asked.emit(),
  }
}
