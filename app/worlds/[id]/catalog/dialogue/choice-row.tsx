import { ArrowRight, ArrowUp, ChevronsUpDown, CornerDownRight, Plus, SlidersHorizontal, Square, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import { withFields } from '@/engine/draft/collection'
import type { Fields } from '@/engine/draft/edit'
import { fieldsOf } from '@/engine/world/fields'
import { choiceSchema, type Choice } from '@/engine/world/play/dialogue'
import type { Editor } from '../../editor/editor'
import { checked } from '../../gameplay/list-parts'
import { FieldControl } from '../../panels/schema-fields'
import { Picker } from '../picker'
import type { DialogueOutline } from './outline'
import { ScriptPanel } from './script-panel'

/** No id has a space. */
const [END, NEW] = [' end', ' new']

interface ChoiceRowProps {
  editor: Editor
  outline: DialogueOutline
  choice: Choice
  index: number
  onChange(choice: Choice): void
  onNewLine(): void
  onMoveUp(): void
  onRemove(): void
}

export function ChoiceRow({ editor, outline, choice, index, ...on }: ChoiceRowProps): ReactNode {
  const { canEdit } = editor.workbench
  const [open, setOpen] = useState(false)
  const set = (fields: Fields): void => on.onChange(checked(choiceSchema, withFields(choice, fields)))
  const target = outline.lines.get(choice.next ?? '')
  const broken = choice.next !== undefined && !target
  const leadsTo = target ? `Line ${target.number}` : broken ? 'Deleted line' : 'The end'
  return (
    <div
      role="group"
      aria-label={`Choice ${index + 1}`}
      className="grid grid-cols-[1rem_minmax(0,1fr)] gap-x-1.5 gap-y-1"
    >
      <CornerDownRight size={14} className="mt-2 text-muted" />
      <div className="flex items-center gap-1">
        <FieldControl field={fieldsOf(choiceSchema)[0]} values={[choice]} disabled={!canEdit} onChange={set} />
        <Picker
          label="Lines"
          value={choice.next ?? END}
          items={() => [
            { id: NEW, name: 'A new line', detail: 'Write it now' },
            { id: END, name: 'The end', detail: 'The talk is over' },
            ...[...outline.lines].map(([id, { line, number }]) => ({ id, name: line.text, detail: `Line ${number}` })),
          ]}
          picture={(id) => (
            <span className="grid size-full place-items-center font-semibold text-muted">
              {outline.lines.get(id)?.number ?? (id === NEW ? <Plus size={16} /> : <Square size={13} />)}
            </span>
          )}
          onPick={(id) => (id === NEW ? on.onNewLine() : set({ next: id === END ? null : id }))}
        >
          <button
            type="button"
            aria-label={`Leads to: ${leadsTo}`}
            title={target?.line.text}
            disabled={!canEdit}
            className={`flex control w-28! shrink-0 items-center justify-between pr-1.5! ${broken ? 'border-bad! text-bad!' : target ? '' : 'text-muted!'}`}
          >
            <span className="truncate">{leadsTo}</span>
            <ChevronsUpDown size={13} className="shrink-0 text-muted" />
          </button>
        </Picker>
        <div className="flex">
          <IconButton
            icon={ArrowRight}
            label="Go to that line"
            disabled={!target}
            onClick={() => outline.goTo(choice.next!)}
          />
          <IconButton
            icon={SlidersHorizontal}
            label="The choice’s conditions and effects"
            aria-expanded={open}
            className="aria-expanded:bg-hover aria-expanded:text-accent"
            onClick={() => setOpen(!open)}
          />
          {canEdit && (
            <IconButton icon={ArrowUp} label="Move the choice up" disabled={index === 0} onClick={on.onMoveUp} />
          )}
          {canEdit && <IconButton icon={X} label="Remove the choice" onClick={on.onRemove} />}
        </div>
      </div>
      <div className="col-start-2 grid *:min-w-0 empty:hidden">
        <ScriptPanel
          {...{ editor, open, set }}
          script={choice}
          fields={['when', 'effects']}
          onOpen={() => setOpen(true)}
        />
      </div>
    </div>
  )
}
