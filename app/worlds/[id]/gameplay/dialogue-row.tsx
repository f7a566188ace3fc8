import { ArrowUpRight, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import { newEntry, type EntryKey } from '@/engine/draft/catalog-entries'
import type { Fields, ObjectChange, ObjectKey } from '@/engine/draft/edit'
import { entityTraitsSchema } from '@/engine/world/catalog'
import { fieldsOf } from '@/engine/world/fields'
import type { Editor } from '../editor/editor'
import { Row } from '../panels/rows'
import { FieldControl } from '../panels/schema-fields'

interface DialogueRowProps {
  editor: Editor
  /** Kinds or spawns. */
  speakers: readonly ObjectKey[]
  inherited?: Fields
  disabled: boolean
  open(key: EntryKey, fresh?: boolean): void
}

/** Chooses a dialogue, goes to it, or starts a new one. */
export function DialogueRow({
  editor: { workbench },
  speakers,
  inherited,
  disabled,
  open,
}: DialogueRowProps): ReactNode {
  const { draft } = workbench
  const field = fieldsOf(entityTraitsSchema).find(({ key }) => key === 'dialogue')!
  const values = speakers.map((key) => draft.valueOf(key)!)
  const id = String(values[0].dialogue ?? inherited?.dialogue ?? '')
  const give = (fields: Fields): ObjectChange[] => speakers.map((key) => ({ op: 'set', ...key, fields }))
  function write(): void {
    const changes = newEntry(draft, 'dialogues')
    const dialogue = changes.at(-1)!.id
    workbench.change('New dialogue', [...changes, ...give({ dialogue })])
    open({ collection: 'dialogues', id: dialogue }, true)
  }
  return (
    <div className="col-span-full grid max-w-md gap-1">
      <Row label={field.title} hint={field.description}>
        <FieldControl
          {...{ field, values, inherited, disabled }}
          content={draft.content}
          onChange={(fields) => workbench.change('Choose a dialogue', give(fields))}
        />
        <div className="flex">
          <IconButton
            icon={ArrowUpRight}
            label="Open this dialogue"
            disabled={!draft.content.dialogues.has(id)}
            onClick={() => open({ collection: 'dialogues', id })}
          />
          {!disabled && <IconButton icon={Plus} label="Write a new dialogue" onClick={write} />}
        </div>
      </Row>
    </div>
  )
}
