import { GitBranchPlus, Plus, Replace, Upload, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button, IconButton } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { LiveField } from '@/app/ui/live-field'
import { modelsOf } from '@/engine/draft/catalog-edits'
import { entryName, makeVariant } from '@/engine/draft/catalog-entries'
import { replacementsFor } from '@/engine/draft/catalog-uses'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import { MAX_MODELS, variantSchema, type Renderable } from '@/engine/world/catalog'
import type { Content } from '@/engine/world/content'
import { resolveRenderable } from '@/engine/world/renderable'
import { ModelDialog } from '../imports/model-dialog'
import { Row } from '../panels/rows'
import { SchemaFields } from '../panels/schema-fields'
import { attempt, FieldGrid, LookRow, Section, type FormProps } from './entry-form'
import { ModelPicture } from './entry-picture'
import { Picker } from './picker'
import { byName, type Item } from './sections'

const UNCHANGED = { rotation: 0, scale: 1, animated: true }

const BUILTIN_MODELS: Item[] = [
  ...[
    ...BUILTIN_CATALOG.sceneryKinds.values(),
    ...BUILTIN_CATALOG.entityKinds.values(),
    ...BUILTIN_CATALOG.items.values(),
  ].flatMap(({ name, renderable }) =>
    modelsOf(BUILTIN_CATALOG.renderables.get(renderable)).map((id) => ({ id, name, detail: 'Built in' })),
  ),
  { id: 'builtin:placeholder', name: 'Placeholder', detail: 'Built in' },
].sort(byName)

const modelItems = ({ models }: Content): Item[] => [
  ...[...models].map(([id, { name }]) => ({ id, name, detail: 'Uploaded' })).sort(byName),
  ...BUILTIN_MODELS,
]

export function LookForm(props: FormProps<Renderable>): ReactNode {
  const { editor, id, entry, set, open } = props
  const { workbench } = editor
  const { draft, canEdit } = workbench
  const key = { collection: 'renderables', id } as const
  /** With no slot, the upload takes the place of a variant's base. */
  const [upload, setUpload] = useState<{ slot?: number }>()
  function addVariant(): void {
    const change = makeVariant(draft, id)
    workbench.change('Make a variant', [change])
    open({ ...key, id: change.id }, true)
  }
  return (
    <>
      <FieldGrid>
        <Row label="Name">
          <LiveField
            label="Name"
            disabled={!canEdit}
            value={entryName(draft.content, key)}
            onCommit={(name) => set({ name })}
          />
        </Row>
        {'base' in entry && (
          <LookRow
            {...{ editor, open }}
            label="Based on"
            value={entry.base}
            among={() => replacementsFor(draft.content, key)}
            onPick={(base) => set({ base })}
          />
        )}
      </FieldGrid>
      {!resolveRenderable(draft.content.renderables, id) && (
        <ErrorNote>Its base is missing, or is based on this look in turn. Choose another.</ErrorNote>
      )}
      {'base' in entry ? (
        <Section title="Changes from its base">
          <FieldGrid>
            <SchemaFields
              schema={variantSchema}
              keys={['rotation', 'scale', 'tint', 'animated']}
              values={[entry]}
              inherited={UNCHANGED}
              disabled={!canEdit}
              onChange={set}
            />
          </FieldGrid>
          {canEdit && (
            <Button icon={Upload} className="justify-self-start" onClick={() => setUpload({})}>
              Give it a model of its own…
            </Button>
          )}
        </Section>
      ) : (
        <ModelList {...props} entry={entry.models} onUpload={(slot) => setUpload({ slot })} />
      )}
      {canEdit && (
        <Section title="Variants">
          <p className="text-muted">
            A variant is this look turned, scaled, tinted or kept still. It follows when this changes.
          </p>
          <Button icon={GitBranchPlus} className="justify-self-start" onClick={() => attempt(addVariant)}>
            Make a variant
          </Button>
        </Section>
      )}
      {upload && <ModelDialog editor={editor} replacing={id} slot={upload.slot} onClose={() => setUpload(undefined)} />}
    </>
  )
}

function ModelList({
  editor,
  entry: models,
  set,
  onUpload,
}: FormProps<string[]> & { onUpload(slot: number): void }): ReactNode {
  const { draft, canEdit } = editor.workbench
  const items = modelItems(draft.content)
  const picture = (model: string): ReactNode => <ModelPicture editor={editor} model={model} />
  const picker = { label: 'Models', items: () => items, picture }
  const show = (list: string[]): void => attempt(() => set({ models: list }))
  const full = models.length >= MAX_MODELS
  return (
    <Section title="Models">
      <ul className="grid gap-1.5 *:min-w-0">
        {models.map((model, slot) => {
          const { name, detail } = items.find(({ id }) => id === model) ?? { name: model, detail: 'Missing' }
          return (
            <li key={slot} className="flex items-center gap-2 rounded-lg bg-raised p-1.5 pr-2">
              <div className="size-9.5 shrink-0 rounded-md bg-base">{picture(model)}</div>
              <div className="min-w-0 flex-1">
                <p className="truncate font-medium">{name}</p>
                <p className="text-xs text-muted">{detail}</p>
              </div>
              {canEdit && (
                <>
                  <Picker {...picker} value={model} onPick={(other) => show(models.with(slot, other))}>
                    <Button look="quiet" icon={Replace} className="px-2!">
                      Choose another
                    </Button>
                  </Picker>
                  <Button look="quiet" icon={Upload} className="px-2!" onClick={() => onUpload(slot)}>
                    Replace with a file…
                  </Button>
                  {models.length > 1 && (
                    <IconButton icon={X} label={`Remove ${name}`} onClick={() => show(models.toSpliced(slot, 1))} />
                  )}
                </>
              )}
            </li>
          )
        })}
      </ul>
      {canEdit && (
        <div className="flex items-center gap-1.5">
          <Picker {...picker} onPick={(model) => show([...models, model])}>
            <Button icon={Plus} disabled={full}>
              Add a model
            </Button>
          </Picker>
          <Button icon={Upload} disabled={full} onClick={() => onUpload(models.length)}>
            Add from a file…
          </Button>
          <span className="ml-1.5 text-xs text-muted">Up to {MAX_MODELS}, all drawn together.</span>
        </div>
      )}
    </Section>
  )
}
