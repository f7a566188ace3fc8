import type { ReactNode } from 'react'
import { entityKindSchema, sceneryKindSchema, type EntityKind, type SceneryKind } from '@/engine/world/catalog'
import { DialogueRow } from '../gameplay/dialogue-row'
import { LootTable } from '../gameplay/loot-table'
import { TRAIT_GROUPS } from '../gameplay/trait-groups'
import { WornItems } from '../gameplay/worn-items'
import { EntryFields, FieldGrid, keysBut, OwnLook, Section, type FormProps } from './entry-form'
import { FootprintEditor } from './footprint-editor'

export function SceneryKindForm(props: FormProps<SceneryKind>): ReactNode {
  const schema = sceneryKindSchema
  return (
    <>
      <FieldGrid>
        <EntryFields {...props} schema={schema} keys={['name']} />
        <OwnLook {...props} />
        <EntryFields {...props} schema={schema} keys={keysBut(schema)} />
      </FieldGrid>
      <Section title="Footprint">
        <FootprintEditor {...props} />
      </Section>
    </>
  )
}

export function EntityKindForm(props: FormProps<EntityKind>): ReactNode {
  const { editor, id, entry, set, open } = props
  const { draft, canEdit } = editor.workbench
  const schema = entityKindSchema
  const lists = { content: draft.content, disabled: !canEdit }
  const setList = (key: string, list: unknown[]): void => set({ [key]: list.length > 0 ? list : null })
  return (
    <>
      <FieldGrid>
        <EntryFields {...props} schema={schema} keys={['name']} />
        <OwnLook {...props} />
        <EntryFields {...props} schema={schema} keys={keysBut(schema, ...Object.values(TRAIT_GROUPS).flat())} />
      </FieldGrid>
      {(['Behaviour', 'Fighting'] as const).map((title) => (
        <Section key={title} title={title}>
          <FieldGrid>
            <EntryFields {...props} schema={schema} keys={TRAIT_GROUPS[title]} />
          </FieldGrid>
          <p className="text-xs text-muted">{schema.shape[title === 'Behaviour' ? 'behaviour' : 'side'].description}</p>
        </Section>
      ))}
      <Section title="Talk">
        <FieldGrid>
          <DialogueRow editor={editor} speakers={[{ collection: 'entityKinds', id }]} disabled={!canEdit} open={open} />
        </FieldGrid>
      </Section>
      <Section title="Wears">
        <FieldGrid>
          <WornItems {...lists} equipment={entry.equipment ?? []} onChange={(list) => setList('equipment', list)} />
        </FieldGrid>
      </Section>
      <Section title="Loot">
        <LootTable {...lists} loot={entry.loot ?? []} onChange={(list) => setList('loot', list)} />
      </Section>
    </>
  )
}
