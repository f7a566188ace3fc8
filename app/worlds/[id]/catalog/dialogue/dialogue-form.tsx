import { Plus, TriangleAlert } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { addLine } from '@/engine/draft/dialogue-edits'
import type { ObjectOf } from '@/engine/world/content'
import { dialogueSchema, linesOf } from '@/engine/world/play/dialogue'
import { flowOf } from '@/engine/world/play/dialogue-flow'
import { EntryFields, FieldGrid, type FormProps } from '../entry-form'
import { LineCard, warningOn } from './line-card'
import { OrphanedLines } from './line-text'
import { NEW_LINE_TEXT, type DialogueOutline } from './outline'

export function DialogueForm(props: FormProps<ObjectOf<'dialogues'>>): ReactNode {
  const { editor, id, sought, open } = props
  const { workbench } = editor
  const { draft, canEdit } = workbench
  const lines = linesOf(draft.content.lines, id)
  const flow = flowOf(lines)
  const outline: DialogueOutline = {
    lines: new Map(lines.map(([each, line], index) => [each, { ...flow.get(each)!, line, number: index + 1 }])),
    goTo: (line, fresh) => open({ collection: 'dialogues', id, line }, fresh),
  }
  const list = useRef<HTMLOListElement>(null)
  useEffect(() => {
    // After a picker that has just closed has given up the focus.
    const timer = setTimeout(() => {
      const card = sought && list.current?.querySelector<HTMLElement>(`[data-line="${sought.line}"]`)
      if (!card) return
      const text = card.querySelector('textarea')!
      text.focus({ preventScroll: true })
      if (sought.fresh) text.select()
      card.scrollIntoView({ block: 'nearest' })
    })
    return () => clearTimeout(timer)
  }, [sought])

  const opens = lines.some(([, line]) => line.opens)
  const flagged = lines.find(([each]) => warningOn(outline, each))?.[0]
  function add(): void {
    const changes = addLine(draft, { dialogue: id, text: NEW_LINE_TEXT, ...(!opens && { opens: true }) })
    workbench.change('New line', changes)
    outline.goTo(changes.at(-1)!.id, true)
  }
  return (
    <>
      <FieldGrid>
        <EntryFields {...props} schema={dialogueSchema} />
        {opens && flagged && (
          <Button look="danger" icon={TriangleAlert} className="justify-self-end" onClick={() => outline.goTo(flagged)}>
            {counted(lines.filter(([each]) => warningOn(outline, each)).length, 'line')} to look at
          </Button>
        )}
      </FieldGrid>
      <OrphanedLines editor={editor} dialogue={id} />
      <p className={`-mb-1.5 text-xs ${opens ? 'text-muted' : 'text-bad'}`}>
        {opens
          ? 'The talk starts with the first opening line whose conditions hold.'
          : 'No line can open the talk, so nothing is said.'}
      </p>
      <ol ref={list} aria-label="Lines" className="grid gap-2 *:min-w-0 empty:hidden">
        {lines.map(([each]) => (
          <LineCard key={each} id={each} {...{ editor, outline }} />
        ))}
      </ol>
      {canEdit && (
        <Button icon={Plus} className="justify-self-start" onClick={add}>
          Add a line
        </Button>
      )}
    </>
  )
}
