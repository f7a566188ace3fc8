import { useEffect, type ReactNode } from 'react'
import { useLiveQuery } from '@/app/data/news'
import type { PublicationInfo } from '@/server/api/types'
import { ProgressBar } from './progress-bar'

const REFRESH_MS = 500

/** The releases that are being built, whoever asked for them. */
export function UnderWay({ worldId }: { worldId: string }): ReactNode {
  const { data, refresh } = useLiveQuery<PublicationInfo[]>(worldId, '/publications', 'releases')
  useEffect(() => {
    if (!data?.length) return
    const timer = setTimeout(refresh, REFRESH_MS)
    return () => clearTimeout(timer)
  }, [data, refresh])
  return data?.map(
    (each) =>
      each.state === 'waiting' && (
        <div key={each.id} className="mb-3 rounded-xl border border-accent/40 bg-accent/5 p-4">
          <p className="font-medium">
            {each.author} is publishing{each.channel && ` to ${each.channel}`}
          </p>
          <ProgressBar step={each.step} progress={each.progress} />
        </div>
      ),
  )
}
