import { useEffect, useState } from 'react'
import { onNews } from '@/app/data/news'
import { messageOf, studio } from '@/app/data/studio'
import type { TimelineEntry, TimelinePage } from '@/server/api/types'

export type TimelineFilter = 'all' | 'checkpoints' | 'named'

interface Timeline {
  entries?: TimelineEntry[]
  error?: string
  /** Set while there are older entries. */
  showOlder?(): void
}

async function readPages(path: string, pages: number): Promise<TimelinePage> {
  const read: TimelinePage = { entries: [], next: null }
  do {
    const { entries, next } = await studio.json<TimelinePage>('GET', read.next ? `${path}&before=${read.next}` : path)
    read.entries.push(...entries)
    read.next = next
  } while (read.next && --pages > 0)
  return read
}

/** All the pages that are shown are read again at any news, since an old checkpoint may have been renamed or deleted. */
export function useTimeline(world: string, draft: string, show: TimelineFilter): Timeline {
  const path = `/worlds/${world}/timeline?${new URLSearchParams({ draft, show })}`
  const [wanted, setWanted] = useState({ path, pages: 1 })
  const pages = wanted.path === path ? wanted.pages : 1
  const [state, setState] = useState<{ path: string; page?: TimelinePage; error?: string }>()
  useEffect(() => {
    let [current, reading, stale] = [true, false, false]
    async function read(): Promise<void> {
      stale = reading
      if (reading) return
      reading = true
      await readPages(path, pages).then(
        (page) => current && setState({ path, page }),
        (error: unknown) =>
          current && setState((old) => ({ ...(old?.path === path && old), path, error: messageOf(error) })),
      )
      reading = false
      if (stale && current) await read()
    }
    void read()
    const stop = onNews(world, 'history', () => void read())
    return () => ((current = false), stop())
  }, [world, path, pages])
  const { page, error } = state?.path === path ? state : { page: undefined, error: undefined }
  return {
    entries: page?.entries,
    error,
    showOlder: page?.next ? () => setWanted({ path, pages: pages + 1 }) : undefined,
  }
}
