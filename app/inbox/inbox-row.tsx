import Link from 'next/link'
import type { ReactNode } from 'react'
import type { InboxItemInfo } from '@/server/api/types'
import { Avatar } from '../ui/avatar'
import { TimeAgo } from '../ui/time-ago'

interface InboxRowProps {
  item: InboxItemInfo
  onMark(read: boolean): void
  /** Returns whether it has gone to the link by itself. */
  onFollow(): boolean
}

export function InboxRow({ item, onMark, onFollow }: InboxRowProps): ReactNode {
  const { by, text, quote, world, link, createdAt, read } = item
  const marking = read ? 'Mark as unread' : 'Mark as read'
  return (
    <li className="group relative">
      <Link
        href={link}
        prefetch={false}
        onClick={() => read || onMark(true)}
        onNavigate={(event) => onFollow() && event.preventDefault()}
        className={`flex gap-2.5 py-2.5 pr-10 pl-3 -outline-offset-2 hover:bg-raised ${read ? 'text-muted' : ''}`}
      >
        <Avatar {...by} />
        <span className="grid flex-1 gap-0.5 wrap-anywhere">
          <span className="line-clamp-3">
            <span className="font-semibold">{by.name}</span> {text}
          </span>
          {quote && <span className="line-clamp-2 border-l-2 border-edge pl-2 text-muted">{quote}</span>}
          <span className="flex min-w-0 gap-1.5 text-xs text-muted">
            <span className="truncate">{world.name}</span> · <TimeAgo time={createdAt} />
          </span>
        </span>
      </Link>
      <button
        type="button"
        aria-label={marking}
        title={marking}
        onClick={() => onMark(!read)}
        className={`absolute top-2 right-2 grid size-6.5 place-items-center rounded hover:bg-hover ${read ? 'opacity-0 group-hover:opacity-100 focus-visible:opacity-100 pointer-coarse:opacity-100' : ''}`}
      >
        <span className={`size-2 rounded-full ${read ? 'border border-muted' : 'bg-accent'}`} />
      </button>
    </li>
  )
}
