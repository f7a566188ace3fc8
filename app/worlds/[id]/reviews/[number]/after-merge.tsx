import { GitPullRequest } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { buttonClass } from '@/app/ui/button'
import type { SnapshotInfo } from '@/server/api/types'
import { askLink, useReviewed } from '../review-api'
import type { ReviewProps } from './card'

/** Approvals are of exact content, and a merge gives that only if the draft had no work of its own. */
export function AfterMerge({ world, review, into }: Omit<ReviewProps, 'user'> & { into: string }): ReactNode {
  const { data: draft } = useReviewed<SnapshotInfo>(world.id, `/snapshots/draft:${into}`)
  if (!draft) return null
  const { label, hash, ref } = draft
  if (hash === review.snapshot)
    return <p className="text-muted">{label} is now exactly this round, so the same verdicts count for it.</p>
  return (
    <>
      <p className="wrap-anywhere text-muted">
        {label} has other work too, so a protected channel needs a review of the whole. Publishing round {review.round}{' '}
        leaves that work out.
      </p>
      <Link href={askLink(world.id, ref)} prefetch={false} className={`${buttonClass()} min-w-0`}>
        <GitPullRequest size={15} className="shrink-0" /> <span className="truncate">Ask for a review of {label}…</span>
      </Link>
    </>
  )
}
