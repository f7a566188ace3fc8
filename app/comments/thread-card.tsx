import { Box, CircleCheck, GitBranch, Video, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ThreadSummary } from '@/server/api/types'
import { Avatar } from '../ui/avatar'
import { TimeAgo } from '../ui/time-ago'
import { CommentText } from './comment-text'
import type { ThreadApi } from './thread-api'

/** What a list can say of a thread, if it knows the world that is on screen. */
export interface ThreadRemarks {
  /** Its draft is another than that. */
  elsewhere?: boolean
  objectDeleted?: boolean
}

function Fact({
  icon: Icon,
  className = '',
  children,
}: {
  icon: LucideIcon
  className?: string
  children: string
}): ReactNode {
  return (
    <span className={`flex min-w-0 items-center gap-1 ${className}`}>
      <Icon size={12} className="shrink-0" /> <span className="truncate">{children}</span>
    </span>
  )
}

/** A thread in short. It is made of spans, to go inside a button. */
export function ThreadCard({
  api,
  thread,
  elsewhere,
  objectDeleted,
}: { api: ThreadApi; thread: ThreadSummary } & ThreadRemarks): ReactNode {
  const { first, replies, anchor, resolved, unread } = thread
  return (
    <span className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 text-left *:first:mt-0.5">
      <Avatar {...first.author} small />
      <span className="flex h-6 items-center gap-1.5 pr-6">
        <span className="truncate font-semibold">{first.author.name}</span>
        <TimeAgo time={thread.activeAt} />
        {unread && <span role="img" aria-label="Unread" className="size-2 shrink-0 rounded-full bg-accent" />}
      </span>
      <span className="col-start-2 flex items-start gap-2">
        <span className={`line-clamp-3 flex-1 wrap-anywhere ${resolved ? 'text-muted' : ''}`}>
          <CommentText comment={first} plain />
        </span>
        {thread.hasScreenshot && (
          <img
            src={api.screenshotUrl(thread.id)}
            alt=""
            loading="lazy"
            className="mt-0.5 h-9 w-12 shrink-0 rounded bg-base object-cover"
          />
        )}
      </span>
      <span className="col-start-2 mt-1 flex flex-wrap gap-x-2.5 gap-y-0.5 text-xs text-muted empty:hidden">
        {replies > 0 && (
          <span className="font-medium text-accent">{replies === 1 ? '1 reply' : `${replies} replies`}</span>
        )}
        {resolved && (
          <Fact icon={CircleCheck} className="text-good">
            Resolved
          </Fact>
        )}
        {thread.tick !== null && <Fact icon={Video}>Recording</Fact>}
        {anchor.object && <Fact icon={Box}>{`${anchor.object.name}${objectDeleted ? ' (deleted)' : ''}`}</Fact>}
        {elsewhere && <Fact icon={GitBranch}>{`${thread.draftName}${thread.draftDeleted ? ' (deleted)' : ''}`}</Fact>}
      </span>
    </span>
  )
}
