import type { ObjectRef } from '../world/content'
import { boxContains, type Point } from '../world/coordinates'
import { randomId } from '../world/ids'
import type { Scenery } from '../world/scenery'
import type { Spawn } from '../world/spawn'
import { EditError, type Draft } from './draft'
import type { Fields, ObjectChange } from './edit'

export type NewScenery = Pick<Scenery, 'kind' | 'x' | 'y'> & Partial<Scenery>
export type NewSpawn = Pick<Spawn, 'kind' | 'x' | 'y'> & Partial<Spawn>

function checkPlacement(draft: Draft, collection: ObjectRef['collection'], value: Fields): void {
  const { kind, parent } = value as Scenery
  const kinds = collection === 'scenery' ? draft.content.sceneryKinds : draft.content.entityKinds
  const noun = collection === 'scenery' ? 'scenery' : 'entity'
  if (!kinds.has(kind)) throw new EditError(`There is no ${noun} kind “${kind}” in this world’s catalog.`)
  if (parent && !draft.content.scenery.has(parent))
    throw new EditError(`There is no scenery “${parent}” to place it by.`)
  checkInside(draft, value)
}

function checkInside(draft: Draft, value: Fields): void {
  const { parent, x, y } = value as Scenery
  if (!parent && Number.isFinite(x + y) && !boxContains(draft.terrain.bounds, x, y))
    throw new EditError(`(${x}, ${y}) is outside the world.`)
}

export function placeScenery(draft: Draft, scenery: NewScenery): ObjectChange {
  const value = { ...scenery, rotation: scenery.rotation ?? 0, scale: scenery.scale ?? 1 }
  checkPlacement(draft, 'scenery', value)
  return { op: 'put', collection: 'scenery', id: randomId(), value }
}

export function placeSpawn(draft: Draft, spawn: NewSpawn): ObjectChange {
  const value = { ...spawn, rotation: spawn.rotation ?? 0 }
  checkPlacement(draft, 'spawns', value)
  return { op: 'put', collection: 'spawns', id: randomId(), value }
}

export function updateObject(draft: Draft, ref: ObjectRef, changes: Fields): ObjectChange {
  const current = draft.valueOf(ref)
  if (!current) throw new EditError(`There is no “${ref.id}” in ${ref.collection}.`)
  const fields = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined))
  if ('kind' in fields || 'parent' in fields) checkPlacement(draft, ref.collection, { ...current, ...fields })
  else if ('x' in fields || 'y' in fields) checkInside(draft, { ...current, ...fields })
  if (typeof fields.parent === 'string' && draft.scenery.withDescendants([ref.id]).has(fields.parent))
    throw new EditError('Scenery cannot be placed relative to itself, or to what follows it.')
  return { op: 'set', collection: ref.collection, id: ref.id, fields }
}

/** Scenery that is placed relative to removed scenery goes with it. */
export function removeObjects(draft: Draft, refs: readonly ObjectRef[]): ObjectChange[] {
  const idsIn = (name: ObjectRef['collection']): string[] =>
    refs.filter((ref) => ref.collection === name && draft.valueOf(ref)).map(({ id }) => id)
  return [
    ...[...draft.scenery.withDescendants(idsIn('scenery'))].map((id) => ({ collection: 'scenery' as const, id })),
    ...idsIn('spawns').map((id) => ({ collection: 'spawns' as const, id })),
  ].map((ref) => ({ op: 'remove', ...ref }))
}

/** Where an object stands in the world, with any parent worked in. */
export function poseOf(
  draft: Draft,
  { collection, id }: ObjectRef,
): (Point & { rotation: number; kind: string }) | undefined {
  return collection === 'scenery' ? draft.scenery.get(id) : draft.content.spawns.get(id)
}
