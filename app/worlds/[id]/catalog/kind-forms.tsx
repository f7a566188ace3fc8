import type { ReactNode } from 'react'
import type { z } from 'zod'
import {
  entityKindSchema,
  entityTraitsSchema,
  sceneryKindSchema,
  type EntityKind,
  type SceneryKind,
} from '@/engine/world/catalog'
import { fieldsOf } from '@/engine/world/fields'
import { SchemaFields } from '../panels/schema-fields'
import { FieldGrid, LookRow, Section, type FormProps } from './entry-form'
import { FootprintEditor } from './footprint-editor'

type KindProps = FormProps<SceneryKind | EntityKind>

function KindFields({
  editor,
  entry,
  set,
  schema,
  keys,
}: KindProps & { schema: z.ZodObject; keys: string[] }): ReactNode {
  const { draft, canEdit } = editor.workbench
  return (
    <SchemaFields {...{ schema, keys }} values={[entry]} content={draft.content} disabled={!canEdit} onChange={set} />
  )
}

function KindLook({ editor, open, entry, set }: KindProps): ReactNode {
  return (
    <LookRow {...{ editor, open }} label="Look" value={entry.renderable} onPick={(renderable) => set({ renderable })} />
  )
}

/** Whatever a schema gains later gets a control too. */
const keysBut = (schema: z.ZodObject, ...others: string[]): string[] =>
  fieldsOf(schema)
    .map(({ key }) => key)
    .filter((key) => !['name', 'renderable', ...others].includes(key))

export function SceneryKindForm(props: FormProps<SceneryKind>): ReactNode {
  const schema = sceneryKindSchema
  return (
    <>
      <FieldGrid>
        <KindFields {...props} schema={schema} keys={['name']} />
        <KindLook {...props} />
        <KindFields {...props} schema={schema} keys={keysBut(schema)} />
      </FieldGrid>
      <Section title="Footprint">
        <FootprintEditor {...props} />
      </Section>
    </>
  )
}

export function EntityKindForm(props: FormProps<EntityKind>): ReactNode {
  const schema = entityKindSchema
  const traits = keysBut(entityTraitsSchema)
  return (
    <>
      <FieldGrid>
        <KindFields {...props} schema={schema} keys={['name']} />
        <KindLook {...props} />
        <KindFields {...props} schema={schema} keys={keysBut(schema, ...traits)} />
      </FieldGrid>
      <Section title="Behaviour">
        <FieldGrid>
          <KindFields {...props} schema={schema} keys={traits} />
        </FieldGrid>
        <p className="text-xs text-muted">
          {schema.shape.behaviour.description} A spawn may set its own value for any of these.
        </p>
      </Section>
    </>
  )
}
