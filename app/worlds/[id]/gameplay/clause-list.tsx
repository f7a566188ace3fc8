import { ArrowUp, X } from 'lucide-react'
import { useId, type ReactNode } from 'react'
import { capitalised } from '@/app/data/format'
import { IconButton } from '@/app/ui/button'
import { LiveField } from '@/app/ui/live-field'
import { Menu, MenuItem } from '@/app/ui/menu'
import { EditError } from '@/engine/draft/draft'
import type { Fields } from '@/engine/draft/edit'
import { clampToBox } from '@/engine/world/coordinates'
import { fieldsOf } from '@/engine/world/fields'
import { idSchema } from '@/engine/world/ids'
import { MAX_CLAUSES } from '@/engine/world/play/effects'
import { flagsInUse } from '@/engine/world/play/mentions'
import type { Editor } from '../editor/editor'
import { FieldControl } from '../panels/schema-fields'
import { CLAUSE_LISTS, newClause, typeOf, type Clause, type ClauseField, type ClauseType } from './clauses'
import { AddButton, checked, moved, useFocusOnLastRow } from './list-parts'
import { useRowKeys } from './use-row-keys'

interface ClauseListProps {
  editor: Editor
  field: ClauseField
  clauses: readonly Clause[] | undefined
  disabled: boolean
  /** One undo step. An empty list is null. */
  onChange(fields: Fields): void
  /** More controls for a row. */
  extra?(clause: Clause, index: number): ReactNode
}

/** A list of conditions, or of effects. Each takes one row where there is room, and otherwise two. */
export function ClauseList({ editor, field, clauses = [], disabled, onChange, extra }: ClauseListProps): ReactNode {
  const { content, terrain } = editor.workbench.draft
  const { title, noun, types } = CLAUSE_LISTS[field]
  const keys = useRowKeys(clauses)
  const [list, focusLast] = useFocusOnLastRow<HTMLDivElement>()
  const flagList = useId()
  const set = (next: Clause[]): void => onChange({ [field]: next.length > 0 ? next : null })
  function make(type: ClauseType, before?: Clause): Clause | undefined {
    const [x, y] = editor.editPane.camera.orbit.target.map(Math.floor)
    return newClause(type, content, clampToBox({ x, y }, terrain.bounds), before)
  }
  const possible = (type: ClauseType): boolean =>
    fieldsOf(type.schema).every(({ refers }) => !refers || content[refers as 'items' | 'skills'].size > 0)

  function row(clause: Clause, index: number): ReactNode {
    const { schema } = typeOf(clause)
    const edit = (fields: Fields): void => set(clauses.with(index, checked(schema, { ...clause, ...fields }) as Clause))
    const retype = (to: string): void =>
      set(
        clauses.with(
          index,
          make(
            types.find(({ type }) => type === to)!,
            clause,
          ) ?? clause,
        ),
      )
    return (
      <div
        key={keys[index]}
        role="group"
        aria-label={`${capitalised(noun)} ${index + 1}`}
        className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-1 @max-sm:rounded-lg @max-sm:bg-raised @max-sm:p-1.5 @sm:grid-cols-[9.5rem_minmax(0,1fr)_auto]"
      >
        <select
          aria-label="Type"
          className="control px-1.5!"
          disabled={disabled}
          value={clause.type}
          onChange={({ target }) => retype(target.value)}
        >
          {types.map((type) => (
            <option key={type.type} value={type.type} disabled={!possible(type)}>
              {type.title}
            </option>
          ))}
        </select>
        <div className="flex items-center gap-1 @max-sm:order-last @max-sm:col-span-2">
          {fieldsOf(schema).map((info) => (
            <div key={info.key} className={`flex min-w-0 ${info.type === 'number' ? 'w-19' : 'flex-1'}`}>
              {'flag' in clause ? (
                <LiveField
                  label={info.title}
                  list={flagList}
                  value={clause.flag}
                  disabled={disabled}
                  onCommit={(text) => edit({ flag: parseFlag(text) })}
                />
              ) : (
                <FieldControl field={info} values={[clause]} {...{ content, disabled }} onChange={edit} />
              )}
            </div>
          ))}
          {extra?.(clause, index)}
        </div>
        {!disabled && (
          <div className="flex">
            {field === 'effects' && (
              <IconButton
                icon={ArrowUp}
                label="Move up"
                disabled={index === 0}
                onClick={() => set(moved(clauses, index, -1))}
              />
            )}
            <IconButton icon={X} label={`Remove this ${noun}`} onClick={() => set(clauses.toSpliced(index, 1))} />
          </div>
        )}
      </div>
    )
  }

  const add = (
    <AddButton aria-label={`Add ${noun}`} disabled={clauses.length >= MAX_CLAUSES}>
      Add {noun}
    </AddButton>
  )
  return (
    <div role="group" aria-label={title} className="@container grid gap-1">
      <div className="flex h-6.5 items-center justify-between gap-2">
        <span className="font-medium">
          {title}
          {clauses.length === 0 && (
            <span className="ml-2 font-normal text-muted">{field === 'when' ? 'always' : 'nothing'}</span>
          )}
        </span>
        {!disabled && (
          <Menu trigger={add} align="end">
            {types.map((type) => (
              <MenuItem
                key={type.type}
                label={type.title}
                disabled={!possible(type)}
                onSelect={() => (focusLast(), set([...clauses, make(type)!]))}
              />
            ))}
          </Menu>
        )}
      </div>
      <div ref={list} className="grid gap-1 empty:hidden">
        {clauses.map(row)}
      </div>
      {clauses.some((clause) => 'flag' in clause) && (
        <datalist id={flagList}>
          {flagsInUse(content).map((flag) => (
            <option key={flag} value={flag} />
          ))}
        </datalist>
      )}
    </div>
  )
}

function parseFlag(text: string): string {
  const { data } = idSchema.safeParse(text.replace(/\s+/g, '-'))
  if (!data) throw new EditError('A flag’s name is 1 to 80 plain letters, digits, hyphens, full stops or colons.')
  return data
}
