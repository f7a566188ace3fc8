import { CircleCheck } from 'lucide-react'
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react'
import type { ThreadInfo, ThreadSummary } from '@/server/api/types'
import { useLatest } from '../data/use-latest'
import { TimeAgo } from '../ui/time-ago'
import { CommentRow } from './comment-row'
import { Composer } from './composer'
import { KeptText } from './kept-text'
import type { ThreadApi } from './thread-api'
import { ThreadEvidence } from './thread-evidence'

interface ConversationProps {
  api: ThreadApi
  /** Shown until the rest has come. Key the component by its id. */
  thread: ThreadSummary
  watchHere?(): void
  onChange?(thread: ThreadInfo): void
  /** It has been deleted, and no reply was being written. */
  onGone?(): void
}

/** A thread's comments, kept up to date, and the field for a reply. */
export function Conversation({ api, thread: known, watchHere, onChange, onGone }: ConversationProps): ReactNode {
  const { data, gone } = useLatest<ThreadInfo>(api.path(known.id), api.listen)
  const thread = data ?? { ...known, comments: [known.first] }
  const { id, comments, resolved } = thread
  const kept = new KeptText(api, `reply ${id}`)
  const scroller = useRef<HTMLDivElement>(null)
  const refocus = (): void => scroller.current?.focus({ preventScroll: true })

  const report = useEffectEvent(() => (gone ? !kept.read() && onGone?.() : data && onChange?.(data)))
  useEffect(() => void report(), [data, gone])
  // If this fails, the item only stays unread.
  useEffect(() => void (data?.unread && api.markRead(data.id).catch(() => undefined)), [api, data])
  useEffect(() => {
    if (comments.length > 1) scroller.current!.scrollTop = scroller.current!.scrollHeight
  }, [comments.length])

  return (
    <>
      <div ref={scroller} tabIndex={-1} className="min-h-0 overflow-y-auto p-3 outline-none">
        <ol aria-label="Comments" className="grid gap-3">
          {comments.map((comment, index) => (
            <CommentRow key={comment.id} {...{ api, thread, comment }} onDone={refocus}>
              {index === 0 && <ThreadEvidence {...{ api, thread, watchHere }} />}
            </CommentRow>
          ))}
        </ol>
        {resolved && (
          <p className="mt-3 flex items-center gap-1.5 text-xs text-good">
            <CircleCheck size={14} className="mx-1.25 shrink-0" />
            <span className="truncate">Resolved by {resolved.by}</span> <TimeAgo time={resolved.at} />
          </p>
        )}
        {gone && (
          <p role="alert" className="mt-3 text-xs text-bad">
            This thread has been deleted.
          </p>
        )}
      </div>
      <div className="shrink-0 px-3 pb-3">
        <Composer {...{ api, kept }} label="Reply" verb="Send the reply" send={(reply) => api.reply(id, reply)} />
      </div>
    </>
  )
}
