import { ChevronUp, MapPin } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { MAX_THREADS_LISTED } from '@/engine/comments/limits'
import type { ThreadPage, ThreadSummary } from '@/server/api/types'
import { formatNumber } from '../data/format'
import { useLatest } from '../data/use-latest'
import { Button, IconButton } from '../ui/button'
import { Conversation } from './conversation'
import { ResolveButton } from './resolve-button'
import { addressOf } from './thread-address'
import type { ThreadApi, ThreadFilter } from './thread-api'
import { ThreadCard, type ThreadRemarks } from './thread-card'

const PAGE = 50

interface ThreadListProps {
  /** It must keep its identity. */
  api: ThreadApi
  filter: ThreadFilter
  /** Shown when nothing matches. */
  empty: ReactNode
  /** Without this, a thread opens in its place in the list. */
  onOpen?(thread: ThreadSummary): void
  openId?: string
  remarksOn?(thread: ThreadSummary): ThreadRemarks
}

/** The threads that match, kept up to date. */
export function ThreadList({ api, filter, empty, onOpen, openId, remarksOn }: ThreadListProps): ReactNode {
  const [limit, setLimit] = useState(PAGE)
  const [expandedId, expand] = useState<string>()
  const { data, error } = useLatest<ThreadPage>(api.listPath({ ...filter, limit }), api.listen)
  return (
    <>
      {error && (
        <p role="alert" className="p-3 text-xs text-bad">
          {error}
        </p>
      )}
      {data?.total === 0 && empty}
      <ul aria-label="Threads" aria-busy={!data && !error} className="divide-y divide-line empty:hidden">
        {data?.threads.map((thread) => (
          <li key={thread.id} className="group/thread relative">
            {thread.id === expandedId ? (
              <Expanded {...{ api, thread }} onClose={() => expand(undefined)} />
            ) : (
              <>
                <button
                  type="button"
                  aria-current={thread.id === openId}
                  onClick={() => (onOpen ? onOpen(thread) : expand(thread.id))}
                  className="block w-full px-3 py-2.5 -outline-offset-2 hover:bg-raised/60 aria-[current=true]:bg-raised"
                >
                  <ThreadCard {...{ api, thread }} {...remarksOn?.(thread)} />
                </button>
                <ResolveButton
                  {...{ api, thread }}
                  className="absolute top-2 right-2 opacity-0 group-hover/thread:opacity-100 focus-visible:opacity-100 pointer-coarse:opacity-100"
                />
              </>
            )}
          </li>
        ))}
      </ul>
      {data && data.total > limit && (
        <div className="grid p-3 text-center text-xs text-muted">
          {limit < MAX_THREADS_LISTED ? (
            <Button onClick={() => setLimit(limit + PAGE)}>Show more of {formatNumber(data.total)}</Button>
          ) : (
            `These are the latest ${formatNumber(limit)} of ${formatNumber(data.total)}. Search to find the rest.`
          )}
        </div>
      )}
    </>
  )
}

function Expanded({ api, thread, onClose }: { api: ThreadApi; thread: ThreadSummary; onClose(): void }): ReactNode {
  return (
    <>
      <div className="-mb-2 flex items-center justify-end gap-0.5 px-2 pt-2">
        {!api.rights.guest && (
          <Link
            href={addressOf(api.worldId, thread)}
            prefetch={false}
            className="mr-auto flex items-center gap-1.5 rounded px-2 text-xs text-accent hover:underline"
          >
            <MapPin size={13} /> Show in {thread.draftName}
          </Link>
        )}
        <ResolveButton {...{ api, thread }} />
        <IconButton icon={ChevronUp} label="Close the thread" autoFocus onClick={onClose} />
      </div>
      <Conversation {...{ api, thread }} />
    </>
  )
}
