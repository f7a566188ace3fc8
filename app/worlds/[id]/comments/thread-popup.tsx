import { Box, ChevronLeft, ChevronRight, Link2, MapPin, Move, Trash2, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Composer } from '@/app/comments/composer'
import { Conversation } from '@/app/comments/conversation'
import { KeptText } from '@/app/comments/kept-text'
import { ResolveButton } from '@/app/comments/resolve-button'
import { useSignals } from '@/app/data/use-signals'
import { useWatched } from '@/app/data/use-watched'
import { IconButton } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import type { Anchor } from '@/engine/comments/anchor'
import { hasLostItsObject } from '@/engine/comments/pinning'
import { threadLink } from '@/engine/comments/thread-link'
import { copyLink } from '../editor/copy-link'
import type { Editor } from '../editor/editor'
import { clockOf } from '../panels/playtest/clock'
import { BesidePin } from './beside-pin'
import type { OpenThread } from './commenting'
import type { Unsent } from './unsent'

/** The thread that is being begun, or the one that is open. */
export function ThreadPopup({ editor }: { editor: Editor }): ReactNode {
  const { changed, unsent, opened, placing } = editor.comments
  useSignals(changed)
  if (unsent) return <NewThread editor={editor} unsent={unsent} />
  return opened && !placing && <Thread editor={editor} opened={opened} />
}

function Subject({ editor, anchor }: { editor: Editor; anchor: Anchor }): ReactNode {
  const { draft } = editor.workbench
  const lost = useWatched(draft.changed, () => hasLostItsObject(draft, anchor))
  const Icon = anchor.object ? Box : MapPin
  return (
    <h2 className="mr-auto flex min-w-0 items-center gap-1.5 font-medium">
      <Icon size={14} className="shrink-0 text-muted" />
      <span className="truncate">{anchor.object?.name ?? `${Math.floor(anchor.x)}, ${Math.floor(anchor.y)}`}</span>
      {lost && <span className="font-normal text-muted">(deleted)</span>}
    </h2>
  )
}

function NewThread({ editor, unsent }: { editor: Editor; unsent: Unsent }): ReactNode {
  const { comments } = editor
  const { api } = comments
  const kept = new KeptText(api, `thread ${editor.ref}`)
  const header = (
    <>
      <Subject editor={editor} anchor={unsent.anchor} />
      <IconButton icon={Trash2} label="Discard" onClick={() => (kept.clear(), comments.dismiss())} />
      <IconButton icon={X} label="Close, and keep the text" onClick={() => comments.dismiss()} />
    </>
  )
  return (
    <BesidePin {...{ editor, header }} label="New thread">
      <div className="grid gap-2.5 overflow-y-auto p-3 *:min-w-0">
        <Composer
          {...{ api, kept }}
          label="Comment"
          verb="Send the comment"
          focusOn={unsent}
          send={(comment) => comments.send(comment)}
        />
        {unsent.tick !== undefined && (
          <Checkbox
            label={`Attach the recording (${clockOf(unsent.tick)})`}
            checked={comments.withRecording}
            onChange={({ target }) => comments.attachRecording(target.checked)}
          />
        )}
      </div>
    </BesidePin>
  )
}

function Thread({ editor, opened }: { editor: Editor; opened: OpenThread }): ReactNode {
  const { comments, frozen } = editor
  const { api } = comments
  const { thread, among } = opened
  const index = among.findIndex(({ id }) => id === thread.id)
  const step = (by: number): void => comments.open({ ...opened, thread: among.at((index + by) % among.length)! })
  const header = (
    <>
      <Subject editor={editor} anchor={thread.anchor} />
      {among.length > 1 && (
        <>
          <IconButton icon={ChevronLeft} label="Previous thread" onClick={() => step(-1)} />
          <span className="text-xs whitespace-nowrap text-muted tabular-nums">
            {index + 1} of {among.length}
          </span>
          <IconButton icon={ChevronRight} label="Next thread" onClick={() => step(1)} />
        </>
      )}
      {thread.author.id === api.user.id && (
        <IconButton icon={Move} label="Move the pin" onClick={() => comments.movePin(thread)} />
      )}
      {!api.rights.guest && (
        <IconButton
          icon={Link2}
          label="Copy a link to this thread"
          onClick={() => copyLink(editor, location.origin + threadLink(api.worldId, thread.id), 'this thread')}
        />
      )}
      <ResolveButton {...{ api, thread }} />
      <IconButton icon={X} label="Close the thread" onClick={() => comments.dismiss()} />
    </>
  )
  return (
    <BesidePin {...{ editor, header }} label="Thread">
      <Conversation
        key={thread.id}
        {...{ api, thread }}
        watchHere={frozen?.hash === thread.snapshot ? () => void comments.watch(thread) : undefined}
        onChange={(changed) => comments.refresh(changed)}
        onGone={() => comments.dismiss()}
      />
    </BesidePin>
  )
}
