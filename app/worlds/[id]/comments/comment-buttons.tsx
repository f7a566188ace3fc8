import { MessageSquarePlus, MessagesSquare } from 'lucide-react'
import { Toolbar } from 'radix-ui'
import type { ReactNode } from 'react'
import { useLatest } from '@/app/data/use-latest'
import { InboxBell } from '@/app/inbox/inbox-bell'
import { Tip } from '@/app/ui/tip'
import { threadLink } from '@/engine/comments/thread-link'
import type { ThreadPage } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { ICON_BUTTON } from '../panels/action-controls'
import { COMMENT_ACTIONS } from './comment-actions'

const { comment, showComments } = COMMENT_ACTIONS

/** The end of the tool bar. */
export function CommentTools({ editor }: { editor: Editor }): ReactNode {
  const { api } = editor.comments
  const { data } = useLatest<ThreadPage>(api.listPath({ in: editor.ref, status: 'open', limit: 1 }), api.listen)
  const open = data?.total ?? 0
  return (
    <>
      <Toolbar.Separator className="my-0.5 h-px bg-line first:hidden" />
      <Tip text={comment.label} keys={comment.keys[0]} side="right">
        <Toolbar.Button
          aria-label={comment.label}
          aria-pressed={comment.checked(editor)}
          className={ICON_BUTTON}
          onClick={() => comment.run(editor)}
        >
          <MessageSquarePlus size={17} />
        </Toolbar.Button>
      </Tip>
      <Tip text={showComments.label} keys={showComments.keys[0]} side="right">
        <Toolbar.Button
          aria-label={`Comments, ${open} open`}
          aria-expanded={showComments.checked(editor)}
          className={`${ICON_BUTTON} relative aria-expanded:bg-hover aria-expanded:text-ink`}
          onClick={() => showComments.run(editor)}
        >
          <MessagesSquare size={17} />
          {open > 0 && (
            <span className="absolute -top-0.5 -right-0.5 min-w-4 rounded-full bg-ink px-1 text-[10px] leading-4 font-bold text-panel">
              {open > 99 ? '99+' : open}
            </span>
          )}
        </Toolbar.Button>
      </Tip>
    </>
  )
}

/** A thread of the draft that is open is shown without loading the editor again. */
export function EditorInbox({ editor }: { editor: Editor }): ReactNode {
  const { comments } = editor
  function follow(link: string): boolean {
    const thread = comments.pins.threads.find(({ id }) => threadLink(comments.api.worldId, id) === link)
    if (thread) comments.visit(thread)
    return thread !== undefined
  }
  return (editor.merging || !comments.api.rights.guest) && <InboxBell follow={follow} />
}
