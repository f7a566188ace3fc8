import { ArrowDown, ArrowUp, Play, SlidersHorizontal, Trash2, TriangleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import { addReply, moveLine } from '@/engine/draft/dialogue-edits'
import type { Fields } from '@/engine/draft/edit'
import { lineSchema, MAX_CHOICES, type Choice } from '@/engine/world/play/dialogue'
import type { Editor } from '../../editor/editor'
import { AddButton, moved, useFocusOnLastRow } from '../../gameplay/list-parts'
import { useRowKeys } from '../../gameplay/use-row-keys'
import { ChoiceRow } from './choice-row'
import { LineText } from './line-text'
import { lineTried } from './line-tried'
import { NEW_LINE_TEXT, type DialogueOutline } from './outline'
import { ScriptPanel } from './script-panel'

export function warningOn({ lines }: DialogueOutline, id: string): string | undefined {
  const { line, reached, from, hiddenBy } = lines.get(id)!
  if (hiddenBy)
    return `It never opens the talk, since line ${lines.get(hiddenBy)!.number} always does. Move it above that.`
  if (!reached) return from.length > 0 ? 'Only lines that are never said lead to it.' : 'Nothing leads to this line.'
  if (line.choices?.some(({ next }) => next !== undefined && !lines.has(next)))
    return 'A choice leads to a line that has been deleted, so it ends the talk.'
  if (!line.opens && line.when?.length) return 'Its conditions count only for opening the talk. Put them on a choice.'
  return undefined
}

export function LineCard({ editor, outline, id }: { editor: Editor; outline: DialogueOutline; id: string }): ReactNode {
  const { workbench } = editor
  const { draft, canEdit } = workbench
  const { line, number, from } = outline.lines.get(id)!
  const { choices = [] } = line
  const [open, setOpen] = useState(false)
  const keys = useRowKeys(choices)
  const [list, focusLast] = useFocusOnLastRow<HTMLDivElement>()
  const warning = warningOn(outline, id)
  const { title, description } = lineSchema.shape.opens.meta()!

  const set = (fields: Fields): void =>
    workbench.change('Edit a line', [{ op: 'set', collection: 'lines', id, fields }])
  const setChoices = (next: Choice[]): void => set({ choices: next.length > 0 ? next : null })
  const move = (by: number): void => workbench.change('Move a line', moveLine(draft, id, by))
  function reply(index: number): void {
    const changes = addReply(draft, id, index, NEW_LINE_TEXT)
    workbench.change('New line', changes)
    outline.goTo(changes.at(-1)!.id, true)
  }
  return (
    <li
      data-line={id}
      aria-label={`Line ${number}`}
      tabIndex={-1}
      className={`grid scroll-my-4 gap-1.5 rounded-lg border border-l-3 border-line bg-raised/40 px-2.5 pt-1.5 pb-2 outline-none *:min-w-0 focus-within:border-y-edge focus-within:border-r-edge focus-within:bg-raised/80 ${line.opens ? 'border-l-accent' : 'border-l-edge'}`}
    >
      <div className="flex items-center gap-3">
        <span className="min-w-3 font-semibold tabular-nums">{number}</span>
        <span className={`shrink-0 text-xs [&_input]:size-3.5 ${line.opens ? 'text-accent' : 'text-muted'}`}>
          <Checkbox
            label={title!}
            title={description}
            disabled={!canEdit}
            checked={line.opens ?? false}
            onChange={({ target }) => set({ opens: target.checked || null })}
          />
        </span>
        {from.length > 0 && (
          <span className="flex min-w-0 flex-wrap items-center text-xs text-muted">
            from
            {from.map((other) => (
              <button
                key={other}
                type="button"
                aria-label={`From line ${outline.lines.get(other)!.number}`}
                title={outline.lines.get(other)!.line.text}
                className="h-6 min-w-6 rounded font-medium text-ink underline underline-offset-2 hover:bg-hover"
                onClick={() => outline.goTo(other)}
              >
                {outline.lines.get(other)!.number}
              </button>
            ))}
          </span>
        )}
        <div className="ml-auto flex items-center">
          {canEdit && (
            <AddButton
              aria-label="Add choice"
              disabled={choices.length >= MAX_CHOICES}
              onClick={() => (focusLast(), setChoices([...choices, { text: 'Go on.' }]))}
            >
              Choice
            </AddButton>
          )}
          <IconButton icon={Play} label="Try it from this line" onClick={() => lineTried.emit(id)} />
          <IconButton
            icon={SlidersHorizontal}
            label="The line’s conditions and effects"
            aria-expanded={open}
            className="aria-expanded:bg-hover aria-expanded:text-accent"
            onClick={() => setOpen(!open)}
          />
          {canEdit && (
            <>
              <IconButton icon={ArrowUp} label="Move the line up" disabled={number === 1} onClick={() => move(-1)} />
              <IconButton
                icon={ArrowDown}
                label="Move the line down"
                disabled={number === outline.lines.size}
                onClick={() => move(1)}
              />
              <IconButton
                icon={Trash2}
                label="Delete the line"
                onClick={() => workbench.change('Delete a line', [{ op: 'remove', collection: 'lines', id }])}
              />
            </>
          )}
        </div>
      </div>
      <LineText {...{ editor, id, line }} />
      <ScriptPanel
        {...{ editor, open, set }}
        script={line}
        fields={line.opens || line.when?.length ? ['when', 'effects'] : ['effects']}
        onOpen={() => setOpen(true)}
      />
      <div ref={list} className="grid gap-1.5 *:min-w-0 empty:hidden">
        {choices.map((choice, index) => (
          <ChoiceRow
            key={keys[index]}
            {...{ editor, outline, choice, index }}
            onChange={(next) => setChoices(choices.with(index, next))}
            onNewLine={() => reply(index)}
            onMoveUp={() => setChoices(moved(choices, index, -1))}
            onRemove={() => setChoices(choices.toSpliced(index, 1))}
          />
        ))}
      </div>
      {warning && (
        <p className="flex gap-1.5 text-xs text-bad">
          <TriangleAlert size={13} className="mt-0.5 shrink-0" /> {warning}
        </p>
      )}
    </li>
  )
}
