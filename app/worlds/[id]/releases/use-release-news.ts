import { useCallback, useState } from 'react'
import { onNews } from '@/app/data/news'
import { useLatest } from '@/app/data/use-latest'
import type { Query } from '@/app/data/use-query'
import { Signal } from '@/engine/world/signal'

/** A path under the world's, kept up to date. The last answer stays through a failure, and so does any open dialog. */
export function useReleaseNews<T>(worldId: string, path: string): Query<T> {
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
  return { ...useLatest<T>(`/worlds/${worldId}${path}`, listen), refresh: () => asked.emit() }
}

/** The newest releases or audit entries. The path ends with `?` or `&`, and `more` is set while there are older ones. */
export function usePages<T>(
  worldId: string,
  path: string,
  pageSize: number,
): Omit<Query<T>, 'data'> & { items?: T[]; more?(): void } {
  const [shown, setShown] = useState(pageSize)
  const { data, ...query } = useReleaseNews<T[]>(worldId, `${path}limit=${shown + 1}`)
  const more = data && data.length > shown ? () => setShown(shown + pageSize) : undefined
  return { ...query, items: data?.slice(0, shown), more }
}
