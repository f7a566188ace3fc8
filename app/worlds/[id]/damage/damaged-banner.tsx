import { useEffect, type ReactNode } from 'react'
import { onNews } from '@/app/data/news'
import { useWatched } from '@/app/data/use-watched'
import { Button } from '@/app/ui/button'
import type { Editor } from '../editor/editor'
import { ExportWorkButton } from '../unsaved/saving-banner'

/** Tells whoever has a draft open that it was found damaged. Otherwise this shows its children. */
export function DamagedBanner({ editor, children }: { editor: Editor; children: ReactNode }): ReactNode {
  const { session } = editor
  const damage = useWatched(session.changed, () => session.damage)
  const { world, role } = session.info
  // Once it is recovered, everyone who is still in it carries on.
  useEffect(() => (damage ? onNews(world, 'history', () => session.reconnect()) : undefined), [damage, session, world])
  if (!damage) return children
  return (
    <div
      role="alert"
      className="absolute top-3 right-16 left-18 mx-auto flex max-w-2xl flex-wrap items-center gap-2 floating border-bad/60 p-3"
    >
      <p className="min-w-56 flex-1 wrap-anywhere">
        <strong className="block font-semibold text-bad">Saving has stopped</strong>
        {damage} Unsaved edits are kept in this browser until {role === 'owner' ? 'you recover' : 'an owner recovers'}{' '}
        it.
      </p>
      <ExportWorkButton editor={editor} />
      {role === 'owner' && (
        <Button look="primary" onClick={() => location.reload()}>
          Recover…
        </Button>
      )}
    </div>
  )
}
