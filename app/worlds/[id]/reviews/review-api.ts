import { useCallback } from 'react'
import { onNews } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import { useLatest } from '@/app/data/use-latest'
import { Signal } from '@/engine/world/signal'
import type { NewsTopic, ReviewInfo } from '@/server/api/types'

/** Its page has the same path as its place in the API. */
export const reviewLink = (worldId: string, number: number): string => `/worlds/${worldId}/reviews/${number}`

/** Opens the request for a review of a draft or a checkpoint. */
export const askLink = (worldId: string, ref: string): string => `/worlds/${worldId}/reviews?ask=${ref}`

export const frozenLink = (worldId: string, { checkpoint }: ReviewInfo): string =>
  `/worlds/${worldId}?at=${checkpoint.ref}`

/** A merge or a release changes a review's state too. */
const TOPICS: NewsTopic[] = ['reviews', 'branches', 'releases']

/** By this page, which does not wait for the news to hear of it. */
const changed = new Signal()

export async function change<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
  try {
    return await studio.json<Answer>(method, path, body)
  } finally {
    // A refusal often means that the page is behind.
    changed.emit()
  }
}

/** Something under a world's `/reviews`, kept up to date. */
export const useReviews = <T>(worldId: string, path: string): ReturnType<typeof useLatest<T>> =>
  useReviewed<T>(worldId, `/reviews${path}`)

/** Anything of a world's that a verdict, a merge or a release can change, kept up to date. */
export function useReviewed<T>(worldId: string, path: string): ReturnType<typeof useLatest<T>> {
  const listen = useCallback(
    (listener: () => void) => {
      const stops = [changed.listen(listener), ...TOPICS.map((topic) => onNews(worldId, topic, listener))]
      return () => stops.forEach((stop) => stop())
    },
    [worldId],
  )
  return useLatest<T>(`/worlds/${worldId}${path}`, listen)
}

/** If this fails, they are only shown more changes than they need next time. */
export function noteSeen(worldId: string, number: number, round: number): void {
  studio.request('PUT', `${reviewLink(worldId, number)}/seen`, { round }).catch(() => undefined)
}
