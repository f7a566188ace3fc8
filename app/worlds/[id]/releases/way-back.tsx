import Link from 'next/link'
import type { ReactNode } from 'react'
import type { ChannelStatus, ReleaseInfo } from '@/server/api/types'
import { askLink, useReviewed } from '../reviews/review-api'

/** Says that a protected channel would refuse a rollback, before the day that one is needed. */
export function WayBack({ worldId, channel }: { worldId: string; channel: ChannelStatus }): ReactNode {
  const { data: release } = useReviewed<ReleaseInfo>(worldId, `/releases/${channel.previous}`)
  if (release?.version !== channel.previous || release.approvals.length >= channel.approvals) return null
  return (
    <p className="text-xs text-accent">
      A rollback would be refused: v{release.version} has {release.approvals.length ? 'too few' : 'no'} approvals.{' '}
      {release.checkpoint && (
        <Link href={askLink(worldId, release.checkpoint)} prefetch={false} className="underline hover:text-ink">
          Ask for a review of it
        </Link>
      )}
    </p>
  )
}
