import type { ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Fields } from '@/engine/draft/edit'
import { kindNameOf, updateObject } from '@/engine/draft/objects'
import type { Area } from '@/engine/world/area'
import { COLLECTIONS, type PlacedCollection } from '@/engine/world/content'
import { lengthOf } from '@/engine/world/polygon'
import type { Properties } from '@/engine/world/properties'
import { pathOf, type Route } from '@/engine/world/route'
import { spawnKindOf, type Spawn } from '@/engine/world/spawn'
import type { Editor } from '../../editor/editor'
import { moveToLayer } from '../outliner/layer-controls'
import { Row } from '../rows'
import { SchemaFields } from '../schema-fields'
import { PropertyList } from './property-list'
import { SpawnFields } from './spawn-fields'
import { TriggerFields } from './trigger-fields'

/** What each shows before its place, and after it. */
const FIELDS: Record<PlacedCollection, [before: string[], after: string[]]> = {
  scenery: [
    ['name', 'kind'],
    ['rotation', 'scale', 'tint'],
  ],
  spawns: [['name', 'kind'], ['rotation']],
  areas: [['name'], ['colour']],
  routes: [['name'], ['keepClear', 'loop']],
}

/** The fields that the whole selection has in common. A change goes to all of it, as one undo step. */
export function ObjectForm({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { draft, selection, layers, canEdit } = workbench
  const { content } = draft
  const { objects, unlocked } = selection
  const { collection } = objects[0]
  const alike = objects.every((ref) => ref.collection === collection)
  const values = objects.map((ref) => draft.valueOf(ref)!)
  const common = (key: string): unknown =>
    values.every((value) => value[key] === values[0][key]) ? values[0][key] : undefined
  const disabled = !canEdit || unlocked.length === 0
  const set = (fields: Fields): void =>
    workbench.change(
      'Change',
      unlocked.map((ref) => updateObject(draft, ref, fields)),
    )

  const kind = collection === 'spawns' ? spawnKindOf(content, String(common('kind'))) : undefined
  const hasPrefab = values.some((value) => content.prefabs.has(String(value.kind)))
  const form = (keys: string[]): ReactNode =>
    alike && (
      <SchemaFields
        schema={COLLECTIONS[collection]}
        keys={keys.filter((key) => key !== 'kind' || !hasPrefab)}
        values={values}
        inherited={kind ?? (common('kind') ? { name: kindNameOf(draft, objects[0]) } : undefined)}
        content={content}
        disabled={disabled}
        onChange={set}
      />
    )
  const coordinate = (key: 'x' | 'y'): ReactNode => (
    <LiveField
      label={key.toUpperCase()}
      unit={key}
      numeric
      disabled={disabled}
      value={String(common(key) ?? '')}
      placeholder="Mixed"
      onCommit={(text) => set({ [key]: parseNumber(text) })}
    />
  )
  const layer = objects.every((ref) => layers.of(ref) === layers.of(objects[0])) ? layers.of(objects[0]) : undefined
  return (
    <>
      {form(FIELDS[collection][0])}
      {alike && 'x' in values[0] && (
        <Row label={values.every(({ parent }) => parent) ? 'Offset' : 'Tile'}>
          {coordinate('x')}
          {coordinate('y')}
        </Row>
      )}
      {form(FIELDS[collection][1])}
      <Row label="Layer">
        <select
          aria-label="Layer"
          className="control"
          disabled={disabled}
          value={layer === undefined ? ' ' : layers.isStandard(layer) ? '' : layer}
          onChange={({ target }) => moveToLayer(workbench, target.value || undefined)}
        >
          {layer === undefined && (
            <option value=" " disabled>
              Mixed
            </option>
          )}
          <option value="">{alike ? layers.get(collection)!.name : 'Standard layers'}</option>
          {layers.all.map(
            ([id, { name }]) =>
              layers.isStandard(id) || (
                <option key={id} value={id}>
                  {name}
                </option>
              ),
          )}
        </select>
      </Row>
      {collection === 'spawns' && alike && (
        <SpawnFields {...{ editor, disabled, set }} spawns={values as Spawn[]} targets={unlocked} />
      )}
      {collection === 'areas' && objects.length === 1 && (
        <TriggerFields {...{ editor, disabled, set }} id={objects[0].id} area={values[0] as Area} />
      )}
      {objects.length === 1 && <PropertyList properties={values[0].properties as Properties | undefined} />}
      {objects.length === 1 && 'points' in values[0] && (
        <ShapeNote shape={values[0] as Area | Route} editable={!disabled} />
      )}
    </>
  )
}

function ShapeNote({ shape, editable }: { shape: Area | Route; editable: boolean }): ReactNode {
  const { length } = shape.points
  return (
    <p className="mt-1 text-xs leading-relaxed text-muted">
      {'keepClear' in shape
        ? `${counted(length, 'waypoint')}, ${formatNumber(Math.round(lengthOf(pathOf(shape))))} m.`
        : `${counted(length, 'corner')}.`}
      {editable && ' Drag a point to move it, or a small one to add another. Ctrl+click removes one.'}
    </p>
  )
}
