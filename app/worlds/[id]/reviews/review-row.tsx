import { GitBranch } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { Avatar } from '@/app/ui/avatar'
import { TimeAgo } from '@/app/ui/time-ago'
import type { ReviewSummary } from '@/server/api/types'
import { reviewLink } from './review-api'
import { isOpen, lookOfVerdict, STATES } from './review-state'

const FACES = 4

export function ReviewRow({
  worldId,
  review,
  userId,
}: {
  worldId: string
  review: ReviewSummary
  userId: string
}): ReactNode {
  const { number, title, state, author, draft, round, reviewers, createdAt } = review
  const { label, icon: Icon, colour } = STATES[state]
  const mine = isOpen(state) && reviewers.some(({ id, verdict }) => id === userId && !verdict)
  return (
    <li>
      <Link
        href={reviewLink(worldId, number)}
        prefetch={false}
        className="flex items-start gap-3 px-4 py-3 -outline-offset-2 hover:bg-raised/60"
      >
        <Icon size={16} className={`mt-0.5 shrink-0 ${colour}`} />
        <span className="grid min-w-0 flex-1 gap-0.5">
          <span className="truncate font-semibold">
            {title} <span className="font-normal text-muted">#{number}</span>
          </span>
          <span className="flex flex-wrap items-center gap-x-2.5 text-xs text-muted">
            <span className={colour}>{mine ? 'Waiting for you' : label}</span>
            <span className="flex min-w-0 items-center gap-1">
              <GitBranch size={12} className="shrink-0" /> <span className="truncate">{draft.name}</span>
            </span>
            {round > 1 && <span>Round {round}</span>}
            <span className="truncate">{author.name}</span>
            <TimeAgo time={createdAt} />
          </span>
        </span>
        <span className="flex gap-1.5 self-center">
          {reviewers.slice(0, FACES).map((reviewer) => {
            const look = lookOfVerdict(reviewer)
            const said = `${reviewer.name}: ${look.label}`
            return (
              <span key={reviewer.id} role="img" aria-label={said} title={said} className="relative">
                <Avatar {...reviewer} />
                <look.icon size={14} className={`absolute -right-1 -bottom-1 rounded-full bg-panel ${look.colour}`} />
              </span>
            )
          })}
        </span>
      </Link>
    </li>
  )
}
