import { ArrowLeft, GitCompareArrows, History, Lock, Play, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import type { Editor } from '../editor/editor'
import { changesHistory, draftIdOf, seesHistory } from './history-actions'
import { openDraftView } from './open-view'
import { dayAndTime } from './times'

const WHAT: Record<string, string> = {
  checkpoint: 'Checkpoint',
  release: 'Published',
  draft: 'A copy of the draft',
  thread: 'Kept with a comment',
}

/** Says that this is not the draft, and what it is. */
export function FrozenBar({ editor }: { editor: Editor }): ReactNode {
  const { frozen, shown } = editor
  if (!frozen || !seesHistory(editor)) return null
  const draft = draftIdOf(editor)
  return (
    <section
      aria-label="What is shown"
      className="flex h-11 shrink-0 items-center gap-2 border-b border-accent/40 bg-accent/12 px-3"
    >
      <Button icon={ArrowLeft} aria-label="Back to the draft" onClick={() => openDraftView(editor, draft)}>
        <span className="max-sm:hidden">Back to the draft</span>
      </Button>
      <Lock size={14} className="ml-2 shrink-0 text-accent" />
      <h2 className="truncate font-semibold">{frozen.label}</h2>
      <p className="mr-auto min-w-0 truncate text-muted max-md:invisible max-md:w-0">
        {WHAT[frozen.ref.split(':')[0]]} · {dayAndTime(frozen.takenAt)} · Read only
      </p>
      <Button icon={shown.playing ? Square : Play} onClick={() => editor.show({ playing: !shown.playing })}>
        {shown.playing ? 'Stop' : 'Play'}
      </Button>
      <Button
        icon={GitCompareArrows}
        className="max-md:hidden"
        onClick={() => void editor.compare(frozen.ref, `draft:${draft}`)}
      >
        Compare with the draft
      </Button>
      {changesHistory(editor) && (
        <Button
          look={frozen.ref.startsWith('thread:') ? 'plain' : 'primary'}
          icon={History}
          onClick={() => editor.openDialog({ name: 'restore', from: frozen })}
        >
          Restore…
        </Button>
      )}
    </section>
  )
}
