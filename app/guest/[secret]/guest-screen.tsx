import { MessageSquarePlus, X } from 'lucide-react'
import { useCallback, type ReactNode } from 'react'
import { useOpened } from '@/app/data/use-opened'
import { useSignals } from '@/app/data/use-signals'
import { Button, IconButton } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { CardPage, Loading } from '@/app/ui/full-page'
import { Logo } from '@/app/ui/logo'
import { showsComments } from '@/app/worlds/[id]/comments/comment-actions'
import { CommentsPanel } from '@/app/worlds/[id]/comments/comments-panel'
import { Editor } from '@/app/worlds/[id]/editor/editor'
import { useShortcuts } from '@/app/worlds/[id]/editor/use-shortcuts'
import { PlayAsPalette } from '@/app/worlds/[id]/panels/playtest/play-as-palette'
import { PlaytestPanel } from '@/app/worlds/[id]/panels/playtest/playtest-panel'
import { ViewArea } from '@/app/worlds/[id]/panels/view-area'
import type { GuestVisit } from '@/server/api/types'

const SIDE = 'z-30 w-80 shrink-0 border-line bg-panel max-md:absolute max-md:inset-0 max-md:w-auto md:border-l'

/** The editor's view of one checkpoint, with none of the panels that would ask the studio for more. */
export default function GuestScreen({
  visit,
  guest,
}: {
  visit: GuestVisit
  guest: NonNullable<GuestVisit['guest']>
}): ReactNode {
  const { id, name } = guest
  const { ref, hash, takenAt } = guest.checkpoint
  const worldId = visit.world.id
  const { value: editor, error } = useOpened(
    useCallback(async () => {
      const user = { id, name, email: '', administrator: false }
      const editor = await Editor.openFrozen(worldId, { ref, hash, takenAt, label: '' }, user)
      editor.show({ playing: true })
      return editor
    }, [worldId, id, name, ref, hash, takenAt]),
  )
  if (error)
    return (
      <CardPage title="This world cannot be opened" detail={error}>
        <Button look="primary" onClick={() => location.reload()}>
          Try again
        </Button>
      </CardPage>
    )
  return editor ? <GuestShell editor={editor} visit={visit} /> : <Loading text="Opening the world" />
}

function GuestShell({ editor, visit }: { editor: Editor; visit: GuestVisit }): ReactNode {
  const { shown, playtest, comments } = editor
  useSignals(editor.changed, comments.changed)
  useShortcuts(editor)
  return (
    <div className="flex h-dvh flex-col overflow-hidden select-none">
      <header className="flex h-12 shrink-0 items-center gap-2 border-b border-line bg-panel px-3">
        <span className="max-sm:hidden">
          <Logo />
        </span>
        <div className="min-w-0 flex-1 leading-tight">
          <h1 className="truncate font-semibold">{visit.title}</h1>
          <p className="truncate text-xs text-muted">
            {visit.world.name} · {editor.user.name}
          </p>
        </div>
        <div className="w-26 shrink-0">
          <Choice
            label="Mode"
            value={shown.playing ? 'play' : 'look'}
            options={[
              ['look', 'Look'],
              ['play', 'Play'],
            ]}
            onChange={(mode) => editor.show({ playing: mode === 'play' })}
          />
        </div>
        <Button
          look="primary"
          icon={MessageSquarePlus}
          disabled={comments.busy}
          onClick={() => (editor.show({ rightTab: 'inspector' }), comments.takePin())}
        >
          Comment
        </Button>
      </header>
      <main className="relative flex min-h-0 flex-1">
        <div className="min-w-0 flex-1">
          <ViewArea editor={editor} />
        </div>
        {showsComments(editor) && (
          <aside className={SIDE}>
            <CommentsPanel editor={editor} covering={matchMedia('(width < 48rem)').matches} />
          </aside>
        )}
        {shown.rightTab === 'playtest' && playtest && (
          <aside aria-label="Playtest" className={`${SIDE} overflow-y-auto p-3`}>
            <IconButton
              icon={X}
              label="Close the panel"
              className="ml-auto"
              onClick={() => editor.show({ rightTab: 'inspector' })}
            />
            <PlaytestPanel editor={editor} playtest={playtest} />
          </aside>
        )}
      </main>
      {editor.dialog?.name === 'playAs' && <PlayAsPalette editor={editor} />}
    </div>
  )
}
