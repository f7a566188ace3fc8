import { History, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button, IconButton } from '@/app/ui/button'
import type { Editor } from '../editor/editor'

/** Says who has restored or merged what, and what became of the edits that I made meanwhile. */
export function RestoreBanner({ editor }: { editor: Editor }): ReactNode {
  const { restores, user, workbench } = editor
  useSignals(restores.changed)
  const { late, busy } = restores
  const restore = late?.restore ?? restores.news
  if (!restore || editor.frozen) return null
  const mine = restore.by.id === user.id
  const stranded = new Set(late?.stranded.map(({ id }) => id)).size
  return (
    <div
      role="status"
      aria-label="Restore"
      className="pointer-events-auto flex max-w-xl items-center gap-2 floating py-1 pr-1.5 pl-3"
    >
      <History size={15} className="shrink-0 text-accent" />
      <p className="min-w-0 py-1 wrap-anywhere">
        <strong className="font-semibold">{mine ? 'You' : restore.by.name}</strong> {restore.text}.
        {late && ' The edits that you made meanwhile have landed on top.'}
        {stranded > 0 && ` It removed ${counted(stranded, 'object')} that you had worked on.`}
      </p>
      {workbench.canEdit && stranded > 0 && (
        <Button busy={busy} onClick={() => void restores.putBackStranded()}>
          Bring {stranded === 1 ? 'it' : 'them'} back
        </Button>
      )}
      {workbench.canEdit && !late && (
        <Button busy={busy} onClick={() => void restores.takeBack(restore.id)}>
          {restore.undoes ? 'Put back' : 'Take back'}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => restores.dismiss()} />
    </div>
  )
}
