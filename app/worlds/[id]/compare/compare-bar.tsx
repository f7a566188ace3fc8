import { ArrowLeft, ArrowLeftRight, History, Play, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '@/app/ui/button'
import type { Editor } from '../editor/editor'
import { changesHistory, draftIdOf } from '../history/history-actions'
import { openDraftView } from '../history/open-view'
import { compare } from './compare-actions'
import type { Comparison } from './comparison'
import { RefSelect, useRefChoices } from './ref-select'

const SIDE = 'flex max-w-80 min-w-0 flex-1 items-center gap-2 font-medium'

interface CompareBarProps {
  editor: Editor
  comparison: Comparison
  /** Instead of the way back to the draft. */
  back?: ReactNode
  /** More controls, at its end. */
  children?: ReactNode
}

/** Says which two are compared, and changes either. */
export function CompareBar({ editor, comparison, back, children }: CompareBarProps): ReactNode {
  const { before, after } = comparison.changes
  const { playing } = editor.shown
  const { choices } = useRefChoices(editor.session.info.world)
  return (
    <section
      aria-label="What is compared"
      className="flex h-11 shrink-0 items-center gap-2 border-b border-accent/40 bg-accent/12 px-3"
    >
      {back ?? (
        <Button
          icon={ArrowLeft}
          aria-label="Back to the draft"
          onClick={() => openDraftView(editor, draftIdOf(editor))}
        >
          <span className="max-lg:hidden">Back to the draft</span>
        </Button>
      )}
      <div className="flex min-w-0 flex-1 items-center justify-center gap-2">
        <label className={SIDE}>
          <span className="max-sm:sr-only">Before</span>
          <RefSelect choices={choices} value={before} onChange={(ref) => void compare(editor, ref, after.ref)} />
        </label>
        <IconButton
          icon={ArrowLeftRight}
          label="Swap before and after"
          onClick={() => void compare(editor, after.ref, before.ref)}
        />
        <label className={SIDE}>
          <span className="max-sm:sr-only">After</span>
          <RefSelect choices={choices} value={after} onChange={(ref) => void compare(editor, before.ref, ref)} />
        </label>
      </div>
      <Button
        icon={playing ? Square : Play}
        className="max-sm:hidden"
        onClick={() => editor.show({ playing: !playing })}
      >
        {playing ? 'Stop' : 'Play'}
      </Button>
      {!back && changesHistory(editor) && before.ref !== `draft:${draftIdOf(editor)}` && (
        <Button
          icon={History}
          className="max-lg:hidden"
          onClick={() => editor.openDialog({ name: 'restore', from: before })}
        >
          Restore before…
        </Button>
      )}
      {children}
    </section>
  )
}
