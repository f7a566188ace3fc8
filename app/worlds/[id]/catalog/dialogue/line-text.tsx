import { useEffect, type KeyboardEvent, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { addLine } from '@/engine/draft/dialogue-edits'
import { MAX_LINE_LENGTH, type Line } from '@/engine/world/play/dialogue'
import type { Editor } from '../../editor/editor'
import { keepLine, outcomeOf, settleLine, useKeptLines, type KeptLine } from './kept-lines'

const NOTE = 'grid gap-2 rounded-lg border border-bad/50 p-2.5 wrap-anywhere'
const BOX = 'col-start-1 row-start-1 rounded-md border px-2.5 py-1.5 leading-relaxed wrap-anywhere whitespace-pre-wrap'

/** What a line says. It is written when the field is left, and until then it is kept in this browser. */
export function LineText({ editor, id, line }: { editor: Editor; id: string; line: Line }): ReactNode {
  const { canEdit } = editor.workbench
  const kept = useKeptLines(editor).get(id)
  const settle = (): void => settleLine(editor, id)
  // Also at first, for what was being typed when the page was last closed.
  useEffect(() => (settleLine(editor, id), () => settleLine(editor, id)), [editor, id])
  const text = kept?.text ?? line.text
  const outcome = kept && outcomeOf(kept, line)
  const held = outcome && 'held' in outcome ? outcome.held : undefined
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' || (event.key === 'Enter' && (event.ctrlKey || event.metaKey))) settle()
  }
  return (
    <>
      <div className="grid *:min-w-0">
        {/* An unseen copy gives the field its height. */}
        <div aria-hidden className={`invisible ${BOX}`}>
          {text}{' '}
        </div>
        <textarea
          aria-label="Says"
          rows={1}
          readOnly={!canEdit}
          value={text}
          className={`${BOX} resize-none overflow-hidden bg-base -outline-offset-1 ${held ? 'border-bad' : 'border-edge read-only:border-line'}`}
          onChange={({ target }) => keepLine(editor, id, { text: target.value, base: kept?.base ?? line })}
          onBlur={settle}
          onKeyDown={onKeyDown}
        />
      </div>
      {held === 'length' && (
        <p role="alert" className="text-xs text-bad">
          Not saved: a line may have {formatNumber(MAX_LINE_LENGTH)} characters, and this has{' '}
          {formatNumber(text.length)}. Your text is kept in this browser.
        </p>
      )}
      {held === 'clash' && (
        <div role="alert" className={NOTE}>
          <p className="text-xs text-bad">
            Not saved: someone changed the same words while you were typing. It now says:
          </p>
          <p className="whitespace-pre-wrap select-text">{line.text}</p>
          <div className="flex gap-1.5 *:h-7">
            {canEdit && (
              <Button onClick={() => (keepLine(editor, id, { text, base: line }), settle())}>Use mine</Button>
            )}
            <Button onClick={() => keepLine(editor, id)}>Keep theirs</Button>
          </div>
        </div>
      )}
    </>
  )
}

/** Text that was being typed in a line that has been deleted: of this dialogue, or of any that has gone. */
export function OrphanedLines({ editor, dialogue }: { editor: Editor; dialogue?: string }): ReactNode {
  const { workbench } = editor
  const { lines, dialogues } = workbench.draft.content
  const orphans = [...useKeptLines(editor)].filter(
    ([id, { base }]) => !lines.has(id) && (base.dialogue === dialogue || !dialogues.has(base.dialogue)),
  )
  function restore(id: string, { text, base }: KeptLine, into: string): void {
    workbench.change(
      'Restore a line',
      base.dialogue === into
        ? [{ op: 'put', collection: 'lines', id, value: base }]
        : addLine(workbench.draft, { dialogue: into, text: base.text }, undefined, id),
    )
    keepLine(editor, id, { text, base })
    settleLine(editor, id)
  }
  return orphans.map(([id, kept]) => (
    <div key={id} role="alert" className={`${NOTE} text-left`}>
      <p className="text-xs text-bad">
        A line was deleted while you were typing in it. Your text is kept in this browser:
      </p>
      <p className="whitespace-pre-wrap select-text">{kept.text}</p>
      <div className="flex gap-1.5 *:h-7">
        {dialogue && workbench.canEdit && (
          <Button onClick={() => restore(id, kept, dialogue)}>
            {kept.base.dialogue === dialogue ? 'Restore the line' : 'Add it to this dialogue'}
          </Button>
        )}
        <Button onClick={() => keepLine(editor, id)}>Discard my text</Button>
      </div>
    </div>
  ))
}
