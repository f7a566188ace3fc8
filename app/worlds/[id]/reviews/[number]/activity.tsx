import { RefreshCw, RotateCcw } from 'lucide-react'
import type { ReactNode } from 'react'
import { withLinks } from '@/app/comments/comment-text'
import { Badge } from '@/app/ui/badge'
import { TimeAgo } from '@/app/ui/time-ago'
import type { ReviewEventInfo, ReviewInfo } from '@/server/api/types'
import { STATES, type Look } from '../review-state'
import { Card } from './card'

/** Its label follows the person's name. */
function lookOf({ kind, round, note }: ReviewEventInfo): Look {
  const plain = { colour: 'text-muted' }
  const request =
    round === 1
      ? { ...STATES.waiting, label: 'asked for a review' }
      : { ...plain, icon: RefreshCw, label: `updated it to round ${round}` }
  return {
    request,
    approval: { ...STATES.approved, label: `approved round ${round}` },
    changes: { ...STATES.changes, label: `asked for changes to round ${round}` },
    close: { ...STATES.closed, label: 'closed it' },
    reopen: { ...plain, icon: RotateCcw, label: 'reopened it' },
    merge: { ...STATES.merged, label: `merged round ${round} into ${note}` },
    release: { ...STATES.published, label: `published round ${round} as release ${note}` },
  }[kind]
}

export function Activity({ review }: { review: ReviewInfo }): ReactNode {
  return (
    <Card title="Activity">
      <ol>
        {review.events.map((event, index) => {
          const { label, icon: Icon, colour } = lookOf(event)
          const { kind, by, at, note, lapsed, withLaterEdits } = event
          return (
            <li key={index} className="group relative flex gap-3 not-last:pb-4">
              <span className="absolute top-7 bottom-0 left-3.25 w-px bg-line group-last:hidden" />
              <span
                className={`grid size-7 shrink-0 place-items-center rounded-full bg-current/12 ${lapsed ? 'text-muted' : colour}`}
              >
                <Icon size={14} />
              </span>
              <div className="grid min-w-0 flex-1 gap-1.5">
                <p className="flex min-h-7 flex-wrap items-center gap-x-2">
                  <span className="wrap-anywhere">
                    <span className="font-semibold">{by}</span> {label}
                  </span>
                  <TimeAgo time={at} />
                  {lapsed && <Badge>No longer counts</Badge>}
                  {withLaterEdits && <Badge>With later edits, which were not reviewed</Badge>}
                </p>
                {note && kind !== 'merge' && kind !== 'release' && (
                  <p className="rounded-lg bg-raised/60 px-3 py-2 wrap-anywhere whitespace-pre-wrap">
                    {withLinks(note)}
                  </p>
                )}
              </div>
            </li>
          )
        })}
      </ol>
    </Card>
  )
}
