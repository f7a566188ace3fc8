import { Redo2, Rocket, Search, Settings, Undo2 } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Badge } from '@/app/ui/badge'
import { Button, buttonClass } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { Logo } from '@/app/ui/logo'
import { AccountMenu } from '@/app/ui/site-page'
import { Tip } from '@/app/ui/tip'
import type { WorldInfo } from '@/server/api/types'
import { DraftSwitcher } from '../branches/draft-switcher'
import { EditorInbox } from '../comments/comment-buttons'
import { ACTIONS, isAvailable } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { ReviewsButton } from '../reviews/reviews-button'
import { ActionButton, MenuBar } from './action-controls'
import { People } from './people'
import { PlayInvitation } from './play-invitation'
import { SaveStatus } from './save-status'

export function TopBar({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  const { workbench, session, shown } = editor
  const { history, canEdit } = workbench
  useSignals(history.changed, workbench.changed, workbench.selection.changed, session.changed)
  return (
    <header className="grid h-11 shrink-0 grid-cols-[1fr_auto_1fr] xl:max-2xl:grid-cols-[minmax(0,3fr)_auto_minmax(max-content,2fr)] max-xl:grid-cols-[minmax(0,1fr)_auto_auto] items-center gap-3 max-sm:gap-1 border-b border-line bg-panel px-3 max-sm:px-2">
      <div className="flex min-w-0 items-center gap-0.5">
        <Link href="/" aria-label="My worlds" className="shrink-0 rounded p-1">
          <Logo />
        </Link>
        <h1 className="mr-2 ml-1 truncate font-semibold">{world.name}</h1>
        <DraftSwitcher editor={editor} world={world} />
        {!canEdit && !editor.frozen && (
          <span className="flex max-md:hidden">
            <Badge>Reviewing</Badge>
          </span>
        )}
        <MenuBar editor={editor} />
        {canEdit && (
          <div className="ml-1 flex max-lg:hidden">
            <ActionButton editor={editor} name="undo" icon={Undo2} detail={history.undoLabel} />
            <ActionButton editor={editor} name="redo" icon={Redo2} detail={history.redoLabel} />
          </div>
        )}
      </div>

      <Tip text="Switch, with the pointer in the view" keys="Tab">
        <div className="w-30">
          <Choice
            label="Mode"
            value={shown.playing ? 'play' : 'edit'}
            options={[
              ['edit', canEdit ? 'Edit' : 'Look'],
              ['play', 'Play'],
            ]}
            onChange={(mode) => editor.show({ playing: mode === 'play' })}
          />
        </div>
      </Tip>

      <div className="flex items-center justify-end gap-1.5 max-sm:gap-0">
        {!editor.frozen && <SaveStatus editor={editor} />}
        <PlayInvitation editor={editor} />
        <People editor={editor} />
        <ReviewsButton editor={editor} />
        <ActionButton editor={editor} name="palette" icon={Search} />
        <Link
          href={`/worlds/${world.id}/settings`}
          prefetch={false}
          aria-label="Team and releases"
          title="Team and releases"
          className={`${buttonClass('quiet')} px-2!`}
        >
          <Settings size={16} /> <span className="max-2xl:hidden">Team and releases</span>
        </Link>
        {isAvailable(ACTIONS.publish, editor) && (
          <Button look="primary" className="max-sm:hidden" icon={Rocket} onClick={() => ACTIONS.publish.run(editor)}>
            Publish
          </Button>
        )}
        <EditorInbox editor={editor} />
        <AccountMenu user={editor.user} />
      </div>
    </header>
  )
}
