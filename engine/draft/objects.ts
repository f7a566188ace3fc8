import type { ObjectRef } from '../world/content'
import { boxContains, type Point } from '../world/coordinates'
import { randomId } from '../world/ids'
import { centreOf, extentOf } from '../world/polygon'
import type { Scenery } from '../world/scenery'
import { spawnKindOf, type Spawn } from '../world/spawn'
import { EditError, type Draft } from './draft'
import type { Fields, ObjectChange } from './edit'

export type NewScenery = Pick<Scenery, 'kind' | 'x' | 'y'> & Partial<Scenery>
export type NewSpawn = Pick<Spawn, 'kind' | 'x' | 'y'> & Partial<Spawn>

function checkPlacement(draft: Draft, collection: ObjectRef['collection'], value: Fields): void {
  const { kind, parent } = value as Scenery
  const { sceneryKinds, prefabs } = draft.content
  const known =
    collection === 'scenery' ? sceneryKinds.has(kind) || prefabs.has(kind) : spawnKindOf(draft.content, kind)
  const noun = collection === 'scenery' ? 'scenery kind' : 'entity kind or item'
  if (!known) throw new EditError(`There is no ${noun} “${kind}” in this world’s catalog.`)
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
  const present = refs.filter((ref) => draft.valueOf(ref))
  const scenery = present.filter(({ collection }) => collection === 'scenery').map(({ id }) => id)
  return [
    ...[...draft.scenery.withDescendants(scenery)].map((id) => ({ collection: 'scenery' as const, id })),
    ...present.filter(({ collection }) => collection !== 'scenery'),
  ].map((ref) => ({ op: 'remove', ...ref }))
}

/** Where an object stands in the world, with any parent worked in. An area or a route is at the tile in its middle. */
export function poseOf(
  draft: Draft,
  { collection, id }: ObjectRef,
): (Point & { rotation: number; kind?: string; scale?: number }) | undefined {
  if (collection === 'scenery') return draft.scenery.get(id)
  if (collection === 'spawns') return draft.content.spawns.get(id)
  const points = draft.content[collection].get(id)?.points
  const middle = points && centreOf(extentOf(points))
  return middle && { x: middle.x - 0.5, y: middle.y - 0.5, rotation: 0 }
}

/** Empty for an area or a route, which have no kind. */
export function kindNameOf({ content }: Draft, { collection, id }: ObjectRef): string {
  const object = content[collection].get(id)
  if (!object || !('kind' in object)) return ''
  if (collection === 'scenery')
    return (content.sceneryKinds.get(object.kind) ?? content.prefabs.get(object.kind))?.name ?? object.kind
  const kind = spawnKindOf(content, object.kind)
  return kind && 'player' in kind && kind.player ? `${kind.name} start` : (kind?.name ?? object.kind)
}

/** Its own name, or else its kind's. */
export function nameOf(draft: Draft, ref: ObjectRef): string {
  return draft.content[ref.collection].get(ref.id)?.name ?? kindNameOf(draft, ref)
}
