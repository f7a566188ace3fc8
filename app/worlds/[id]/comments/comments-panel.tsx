import { MessageSquare, MessageSquarePlus, X } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { addressOf } from '@/app/comments/thread-address'
import type { ThreadFilter } from '@/app/comments/thread-api'
import { ThreadList } from '@/app/comments/thread-list'
import { useSignals } from '@/app/data/use-signals'
import { useWatched } from '@/app/data/use-watched'
import { Button, IconButton } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { SearchField } from '@/app/ui/search-field'
import { hasLostItsObject } from '@/engine/comments/pinning'
import { PLACED_COLLECTIONS } from '@/engine/world/content'
import type { ThreadSummary } from '@/server/api/types'
import type { Editor } from '../editor/editor'

const SELECT = 'control h-7! border-line! px-1.5!'

/** With `covering`, it is over the view, and gives way to whatever is chosen in it. */
export function CommentsPanel({ editor, covering }: { editor: Editor; covering?: boolean }): ReactNode {
  const { comments, frozen, session, workbench } = editor
  const { api, filter, opened } = comments
  const { draft } = workbench
  const router = useRouter()
  useSignals(comments.changed)
  // An object has come or gone. A drag need not draw the list again.
  useWatched(draft.changed, () => PLACED_COLLECTIONS.map((name) => draft.content[name].size).join())
  const close = (): void => editor.show({ rightTab: 'inspector' })
  const isHere = (thread: ThreadSummary): boolean =>
    filter.in !== undefined || (frozen ? thread.snapshot === frozen.hash : thread.draftId === session.info.id)
  function open(thread: ThreadSummary): void {
    if (!isHere(thread)) return router.push(addressOf(api.worldId, thread))
    comments.visit(thread)
    if (covering) close()
  }
  function add(): void {
    comments.takePin()
    if (covering) close()
  }
  const narrowed = filter.search || filter.whose !== 'anyone' || filter.status === 'resolved'
  const empty = (
    <div className="grid justify-items-center gap-1 px-6 py-10 text-center text-muted">
      <MessageSquare size={24} className="mb-1" />
      <p className="font-medium text-ink">
        {narrowed ? 'No thread matches' : `No ${filter.status === 'open' ? 'open ' : ''}threads`}
      </p>
      {!narrowed && (
        <>
          <p className="mb-2">Pin a comment to a spot or an object. From a playtest, it takes the recording with it.</p>
          <Button icon={MessageSquarePlus} onClick={add}>
            Pin a comment
          </Button>
        </>
      )}
    </div>
  )
  return (
    <section aria-label="Comments" className="flex h-full flex-col bg-panel">
      <div className="flex h-9 shrink-0 items-center gap-0.5 border-b border-line pr-1.5 pl-3 pointer-coarse:[&>button]:size-9">
        <h2 className="mr-auto font-medium">Comments</h2>
        <IconButton icon={MessageSquarePlus} label="New thread" onClick={add} />
        <IconButton icon={X} label="Close the comments" onClick={close} />
      </div>
      <div className="grid shrink-0 gap-1.5 border-b border-line p-2">
        <Choice
          label="Status"
          value={filter.status!}
          options={[
            ['open', 'Open'],
            ['resolved', 'Resolved'],
            ['all', 'All'],
          ]}
          onChange={(status) => comments.narrow({ status })}
        />
        <SearchField
          label="Search the comments"
          maxLength={200}
          value={filter.search}
          onChange={(search) => comments.narrow({ search })}
        />
        {!api.rights.guest && (
          <div className="flex gap-1.5">
            <select
              aria-label="Whose threads"
              className={SELECT}
              value={filter.whose}
              onChange={({ target }) => comments.narrow({ whose: target.value as ThreadFilter['whose'] })}
            >
              <option value="anyone">Everyone’s</option>
              <option value="mine">Mine</option>
              <option value="mentioning-me">Mentioning me</option>
            </select>
            <select
              aria-label="Threads from"
              className={SELECT}
              value={filter.in ?? ''}
              onChange={({ target }) => comments.narrow({ in: target.value || undefined })}
            >
              <option value={editor.ref}>{frozen ? 'This version' : 'This draft'}</option>
              <option value="">All drafts</option>
            </select>
          </div>
        )}
      </div>
      <div className="min-h-0 flex-1 overflow-y-auto">
        <ThreadList
          {...{ api, filter, empty }}
          onOpen={open}
          openId={opened?.thread.id}
          remarksOn={(thread) => ({
            elsewhere: thread.draftId !== (frozen?.draft ?? session.info.id),
            objectDeleted: isHere(thread) && hasLostItsObject(draft, thread.anchor),
          })}
        />
      </div>
    </section>
  )
}
