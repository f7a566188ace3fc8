import { ArrowUpRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { z } from 'zod'
import { messageOf } from '@/app/data/studio'
import { IconButton } from '@/app/ui/button'
import { toast } from '@/app/ui/toasts'
import { EditError } from '@/engine/draft/draft'
import type { Fields } from '@/engine/draft/edit'
import { fieldsOf } from '@/engine/world/fields'
import type { Editor } from '../editor/editor'
import { Heading, Row } from '../panels/rows'
import { SchemaFields } from '../panels/schema-fields'
import { EntryPicker } from './picker'
import type { CatalogPlace } from './sections'

/** What the form of each kind of entry is given. */
export interface FormProps<Entry> {
  editor: Editor
  id: string
  entry: Entry
  /** One undo step. It throws to refuse. */
  set(fields: Fields): void
  open(place: CatalogPlace, fresh?: boolean): void
  /** The line that was last gone to. It is another object each time. */
  sought?: { line: string; fresh: boolean }
}

/** For a control that has no place of its own to show a refusal. */
export function attempt(act: () => void): void {
  try {
    act()
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    toast(messageOf(error))
  }
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="grid gap-2.5 border-t border-line pt-4 *:min-w-0">
      <Heading>{title}</Heading>
      {children}
    </section>
  )
}

/** Two columns where there is room. */
export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid items-center gap-x-6 gap-y-2.5 *:min-w-0 @lg:grid-cols-2">{children}</div>
}

interface LookRowProps extends Pick<FormProps<unknown>, 'editor' | 'open'> {
  label: string
  value: string
  among?(): string[]
  onPick(id: string): void
}

export function LookRow({ open, onPick, ...picker }: LookRowProps): ReactNode {
  return (
    <Row label={picker.label}>
      <EntryPicker {...picker} collection="renderables" onPick={(id) => attempt(() => onPick(id))} />
      <IconButton
        icon={ArrowUpRight}
        label="Open this look"
        disabled={!picker.editor.workbench.draft.content.renderables.has(picker.value)}
        onClick={() => open({ collection: 'renderables', id: picker.value })}
      />
    </Row>
  )
}

export function OwnLook({ editor, open, entry, set }: FormProps<{ renderable: string }>): ReactNode {
  return (
    <LookRow {...{ editor, open }} label="Look" value={entry.renderable} onPick={(renderable) => set({ renderable })} />
  )
}

interface EntryFieldsProps extends FormProps<Fields> {
  schema: z.ZodObject
  keys?: string[]
  inherited?: Fields
}

export function EntryFields({ editor, entry, set, schema, keys, inherited }: EntryFieldsProps): ReactNode {
  const { draft, canEdit } = editor.workbench
  return (
    <SchemaFields
      {...{ schema, keys, inherited }}
      values={[entry]}
      content={draft.content}
      disabled={!canEdit}
      onChange={set}
    />
  )
}

/** All but the name, the look and those given, so that whatever a schema gains later gets a control too. */
export const keysBut = (schema: z.ZodObject, ...others: string[]): string[] =>
  fieldsOf(schema)
    .map(({ key }) => key)
    .filter((key) => !['name', 'renderable', ...others].includes(key))
