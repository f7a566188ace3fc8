import { Pencil, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { CommentInfo, ThreadSummary } from '@/server/api/types'
import { messageOf } from '../data/studio'
import { Avatar } from '../ui/avatar'
import { Button, IconButton } from '../ui/button'
import { TimeAgo } from '../ui/time-ago'
import { toast } from '../ui/toasts'
import { CommentText } from './comment-text'
import { Composer } from './composer'
import { KeptText } from './kept-text'
import type { ThreadApi } from './thread-api'

interface CommentRowProps {
  api: ThreadApi
  thread: ThreadSummary
  comment: CommentInfo
  /** The control that had the focus is going. */
  onDone(): void
  children?: ReactNode
}

export function CommentRow({ api, thread, comment, onDone, children }: CommentRowProps): ReactNode {
  const { id, author, createdAt, editedAt } = comment
  const kept = new KeptText(api, `edit ${id}`)
  const [doing, setDoing] = useState<'editing' | 'deleting' | undefined>(kept.read() && 'editing')
  const mine = author.id === api.user.id
  function stop(): void {
    setDoing(undefined)
    onDone()
  }
  function remove(): void {
    stop()
    api.remove(thread.id, id).catch((error: unknown) => toast(messageOf(error)))
  }
  return (
    <li className="group/comment grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 *:first:mt-0.5">
      <Avatar {...author} small />
      <div className="flex h-6 items-center gap-1.5">
        <span className="truncate font-semibold">{author.name}</span>
        <TimeAgo time={createdAt} />
        {editedAt && <span className="text-xs text-muted">(edited)</span>}
        {!doing && (
          <span className="ml-auto flex opacity-0 group-hover/comment:opacity-100 focus-within:opacity-100 pointer-coarse:opacity-100">
            {mine && <IconButton icon={Pencil} label="Edit" onClick={() => setDoing('editing')} />}
            {(mine || api.rights.moderates) && (
              <IconButton icon={Trash2} label="Delete" onClick={() => setDoing('deleting')} />
            )}
          </span>
        )}
      </div>
      <div className="col-start-2 grid gap-2 *:min-w-0">
        {doing === 'editing' ? (
          <Composer
            {...{ api, kept }}
            label="Your comment"
            verb="Save"
            initial={comment.text}
            focusOn
            send={({ text }) => api.edit(thread.id, id, text).then(stop)}
            onCancel={() => (kept.clear(), stop())}
          />
        ) : (
          <p className="wrap-anywhere whitespace-pre-wrap select-text">
            <CommentText comment={comment} />
          </p>
        )}
        {doing === 'deleting' && (
          <div className="flex items-center rounded-md bg-raised p-1 pl-2.5">
            <span className="flex-1 text-xs">Delete this {thread.replies === 0 ? 'thread' : 'comment'}?</span>
            <Button look="quiet" className="h-7! px-2!" autoFocus onClick={stop}>
              Keep
            </Button>
            <Button look="danger" className="h-7! px-2!" onClick={remove}>
              Delete
            </Button>
          </div>
        )}
        {children}
      </div>
    </li>
  )
}
