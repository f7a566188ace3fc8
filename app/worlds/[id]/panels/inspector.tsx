import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { capitalised, counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Fields } from '@/engine/draft/edit'
import { updateObject } from '@/engine/draft/objects'
import { BEHAVIOUR_NAMES, type EntityKind } from '@/engine/world/catalog'
import type { ObjectRef } from '@/engine/world/content'
import type { Spawn } from '@/engine/world/spawn'
import { ACTIONS } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { EmptyNote, Heading, Row } from './rows'
import { Thumbnail } from './thumbnail'
import { useCollections } from './use-collections'

export function Inspector({ editor }: { editor: Editor }): ReactNode {
  const { draft, selection, canEdit } = editor.workbench
  useSignals(selection.changed)
  useCollections(draft, 'scenery', 'spawns', 'sceneryKinds', 'entityKinds')
  const { objects } = selection
  if (objects.length === 0)
    return (
      <EmptyNote>
        Nothing is selected. Click a tree, a house or a spawn
        {canEdit ? ', or choose a tool on the left to start building.' : ' to see its details.'}
      </EmptyNote>
    )
  return (
    <div className="grid gap-2.5 *:min-w-0">
      {objects.length === 1 ? (
        <ObjectFields key={objects[0].id} editor={editor} object={objects[0]} />
      ) : (
        <h2 className="font-semibold">{counted(objects.length, 'object')} selected</h2>
      )}
      {canEdit && (
        <Button icon={Trash2} className="mt-2" onClick={() => ACTIONS.delete.run(editor)}>
          Delete
        </Button>
      )}
    </div>
  )
}

function ObjectFields({ editor, object }: { editor: Editor; object: ObjectRef }): ReactNode {
  const { workbench } = editor
  const { draft, canEdit } = workbench
  const value = draft.valueOf(object)!
  const scenery = object.collection === 'scenery'
  const kind = draft.content[scenery ? 'sceneryKinds' : 'entityKinds'].get(String(value.kind))
  const creature = kind && 'behaviour' in kind && !kind.player ? kind : undefined
  const set = (fields: Fields): void => workbench.change('Change', [updateObject(draft, object, fields)])
  const number = (label: string, field: string): ReactNode => (
    <LiveField
      label={label}
      numeric
      disabled={!canEdit}
      value={String(value[field])}
      onCommit={(text) => set({ [field]: parseNumber(text) })}
    />
  )
  return (
    <>
      <div className="mb-1 flex items-center gap-3">
        <div className="size-14 shrink-0 rounded-lg bg-raised">
          <Thumbnail editor={editor} renderable={kind?.renderable ?? ''} />
        </div>
        <div className="min-w-0">
          <h2 className="truncate font-semibold">{kind?.name ?? `Missing kind “${String(value.kind)}”`}</h2>
          <p className="text-xs text-muted">{scenery ? 'Scenery' : creature || !kind ? 'Spawn' : 'Player start'}</p>
        </div>
      </div>
      <Row label={value.parent ? 'Offset' : 'Tile'}>
        {number('X', 'x')}
        {number('Y', 'y')}
      </Row>
      <Row label="Rotation (°)">{number('Rotation', 'rotation')}</Row>
      {scenery && <Row label="Scale">{number('Scale', 'scale')}</Row>}
      {creature && <TraitFields spawn={value as Spawn} kind={creature} disabled={!canEdit} set={set} />}
    </>
  )
}

/** A field that is left empty follows the kind. */
function TraitFields({
  spawn,
  kind,
  disabled,
  set,
}: {
  spawn: Spawn
  kind: EntityKind
  disabled: boolean
  set(fields: Fields): void
}): ReactNode {
  const trait = (label: string, field: 'name' | 'speed' | 'range'): ReactNode => (
    <Row label={label}>
      <LiveField
        label={label}
        disabled={disabled}
        numeric={field !== 'name'}
        value={String(spawn[field] ?? '')}
        placeholder={String(kind[field])}
        onCommit={(text) => set({ [field]: text === '' ? null : field === 'name' ? text : parseNumber(text) })}
      />
    </Row>
  )
  return (
    <>
      <div className="mt-2">
        <Heading>This spawn only</Heading>
      </div>
      {trait('Name', 'name')}
      <Row label="Behaviour">
        <select
          aria-label="Behaviour"
          className="control"
          disabled={disabled}
          value={spawn.behaviour ?? ''}
          onChange={({ target }) => set({ behaviour: target.value || null })}
        >
          <option value="">As its kind ({kind.behaviour})</option>
          {BEHAVIOUR_NAMES.map((name) => (
            <option key={name} value={name}>
              {capitalised(name)}
            </option>
          ))}
        </select>
      </Row>
      {trait('Range (m)', 'range')}
      {trait('Speed (m/s)', 'speed')}
    </>
  )
}
