'use client'

import { GitPullRequest } from 'lucide-react'
import { useRouter, useSearchParams } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { ErrorNote } from '@/app/ui/form'
import { hasRole } from '@/engine/world/roles'
import type { ReviewGroup, ReviewList, UserInfo, WorldInfo } from '@/server/api/types'
import { WorldPage } from '../world-page'
import { AskFromLink } from './ask-from-link'
import { RequestDialog } from './request-dialog'
import { useReviews } from './review-api'
import { ReviewRow } from './review-row'

const GROUPS: Record<ReviewGroup, { label: string; empty: string }> = {
  open: { label: 'Open', empty: 'Nothing is waiting for review' },
  done: { label: 'Done', empty: 'No review has been merged or published' },
  closed: { label: 'Closed', empty: 'No review has been closed' },
}

export default function ReviewsPage(): ReactNode {
  return <WorldPage>{({ world, user }) => <Reviews world={world} user={user} />}</WorldPage>
}

function Reviews({ world, user }: { world: WorldInfo; user: UserInfo }): ReactNode {
  const [{ group, pages }, show] = useState({ group: 'open' as ReviewGroup, pages: [] as number[] })
  const [asking, setAsking] = useState(false)
  const router = useRouter()
  const about = useSearchParams().get('ask')
  const { data, error } = useReviews<ReviewList>(world.id, `?group=${group}${pages[0] ? `&before=${pages[0]}` : ''}`)
  const options = (Object.keys(GROUPS) as ReviewGroup[]).map(
    (name) => [name, `${GROUPS[name].label}${data ? ` · ${formatNumber(data.counts[name])}` : ''}`] as const,
  )
  return (
    <div className="grid gap-4 *:min-w-0">
      <div className="flex flex-wrap justify-between gap-3">
        <div className="w-72">
          <Choice label="Show" value={group} options={options} onChange={(group) => show({ group, pages: [] })} />
        </div>
        {hasRole(world.role, 'author') && (
          <Button look="primary" icon={GitPullRequest} onClick={() => setAsking(true)}>
            Ask for a review
          </Button>
        )}
      </div>
      {error && <ErrorNote>{error}</ErrorNote>}
      {data && (
        <div className="overflow-hidden rounded-xl border border-line bg-panel">
          {data.reviews.length === 0 && (
            <div className="grid justify-items-center gap-1 px-6 py-14 text-center text-muted">
              <GitPullRequest size={28} className="mb-1" />
              <p className="font-medium text-ink">{GROUPS[group].empty}</p>
              <p>A review freezes a draft or a branch, for others to play, comment on and approve.</p>
            </div>
          )}
          <ul aria-label="Reviews" className="divide-y divide-line">
            {data.reviews.map((review) => (
              <ReviewRow key={review.number} worldId={world.id} review={review} userId={user.id} />
            ))}
          </ul>
        </div>
      )}
      <div className="flex justify-center gap-2">
        {pages.length > 0 && <Button onClick={() => show({ group, pages: pages.slice(1) })}>Newer</Button>}
        {data?.next && <Button onClick={() => show({ group, pages: [data.next!, ...pages] })}>Older</Button>}
      </div>
      {about && hasRole(world.role, 'author') && (
        <AskFromLink
          worldId={world.id}
          userId={user.id}
          about={about}
          onClose={() => router.replace(`/worlds/${world.id}/reviews`)}
        />
      )}
      {asking && (
        <RequestDialog worldId={world.id} userId={user.id} draft={world.id} onClose={() => setAsking(false)} />
      )}
    </div>
  )
}
