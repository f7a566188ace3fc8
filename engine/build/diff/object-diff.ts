import { enclosing } from '../../world/activity-words'
import { isPlaced, type PlacedCollection } from '../../world/content'
import { boxAround, chunksIn, type Box, type ChunkKey, type Point } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { sameData } from '../../world/same-data'
import { footprintReach, type PlacedScenery } from '../../world/scenery'
import { spawnBox, type Spawn } from '../../world/spawn'
import type { ChangedObject } from '../snapshot-changes'
import type { Verb } from './changes'
import { SIDE_NAMES, type DiffSide, type Sides } from './sides'

export interface PlacedChange extends ChangedObject {
  collection: PlacedCollection
  verb: Verb
  /** Where it was, and where it is. */
  from?: Box
  to?: Box
}

const idsIn = (changed: ChangedObject[], collection: string): string[] =>
  changed.filter((change) => change.collection === collection).map(({ id }) => id)

const editedPrefabs = (changed: ChangedObject[]): ChangedObject[] =>
  changed.filter(({ collection, before, after }) => collection === 'prefabs' && !sameData(before?.parts, after?.parts))

const reshapedKinds = (changed: ChangedObject[]): ChangedObject[] =>
  changed.filter(
    ({ collection, before, after }) =>
      collection === 'sceneryKinds' && !sameData([before?.footprint, before?.deck], [after?.footprint, after?.deck]),
  )

/** Whether the functions below will read the sides' scenery. */
export const touchesScenery = (changed: ChangedObject[]): boolean =>
  idsIn(changed, 'scenery').length + editedPrefabs(changed).length + reshapedKinds(changed).length > 0

function boxOf(side: DiffSide, { collection, id }: ChangedObject, value: ChangedObject['after']): Box | undefined {
  if (!value) return undefined
  if (collection === 'spawns') return spawnBox(side.content.entityKinds, value as Spawn)
  if (collection !== 'scenery') return extentOf(value.points as Point[])
  const { x, y } = side.scenery.get(id)!
  return { x, y, width: 1, height: 1 }
}

function placedChange(change: ChangedObject, sides: Sides): PlacedChange {
  const [from, to] = SIDE_NAMES.map((side) => boxOf(sides[side], change, change[side]))
  const shifted = from && to && (from.x !== to.x || from.y !== to.y)
  const shapeOf = (side: 'before' | 'after', { x, y }: Box): string | undefined =>
    (change[side]!.points as Point[] | undefined)
      ?.map((point) => `${Math.round((point.x - x) * 1000)},${Math.round((point.y - y) * 1000)}`)
      .join(' ')
  const moved = shifted && shapeOf('before', from) === shapeOf('after', to)
  const verb = !from ? 'added' : !to ? 'removed' : moved ? 'moved' : 'changed'
  return { ...change, collection: change.collection as PlacedCollection, verb, from, to }
}

/** With the scenery that has followed a parent, and the instances of an edited prefab, whose own values are the same. */
export function placedChanges(changed: ChangedObject[], sides: Sides): PlacedChange[] {
  const { before, after } = sides
  const edited = new Set(idsIn(changed, 'scenery'))
  const carried = new Set<string>()
  for (const side of SIDE_NAMES)
    for (const id of sides[side].scenery.withDescendants(edited))
      if (!edited.has(id) && !sameData(before.scenery.get(id), after.scenery.get(id))) carried.add(id)
  const prefabs = new Set(editedPrefabs(changed).map(({ id }) => id))
  if (prefabs.size > 0)
    for (const [id, { kind }] of after.content.scenery) if (prefabs.has(kind) && !edited.has(id)) carried.add(id)
  const followers = [...carried].sort().map((id): ChangedObject => {
    const value = after.content.scenery.get(id)
    return { collection: 'scenery', id, before: value, after: value }
  })
  return [...changed.filter(({ collection }) => isPlaced(collection)), ...followers].map((change) =>
    placedChange(change, sides),
  )
}

function reachOf({ content }: DiffSide, piece: PlacedScenery): Box {
  const footprint = content.sceneryKinds.get(piece.kind)?.footprint
  return boxAround(piece, footprint ? footprintReach(piece, footprint) : 1)
}

/** All of it that a view should hold. */
export function extentOfChange({ collection, id, from, to }: PlacedChange, sides: Sides): Box {
  const side = to ? sides.after : sides.before
  if (collection !== 'scenery') return enclosing([(to ?? from)!])
  return enclosing(side.scenery.piecesOf(id).map((piece) => reachOf(side, piece)))
}

/** The chunks in which scenery may have blocked or opened a tile. */
export function chunksUnderScenery(changed: ChangedObject[], placed: PlacedChange[], sides: Sides): Set<ChunkKey> {
  const keys = new Set<ChunkKey>()
  const kinds = new Set(reshapedKinds(changed).map(({ id }) => id))
  for (const side of SIDE_NAMES.map((name) => sides[name])) {
    const add = (piece: PlacedScenery): void => chunksIn(reachOf(side, piece)).forEach((key) => keys.add(key))
    for (const id of idsIn(placed, 'scenery')) side.scenery.piecesOf(id).forEach(add)
    for (const key of kinds.size > 0 ? side.scenery.chunks : [])
      for (const piece of side.scenery.inChunk(key)) if (kinds.has(piece.kind)) add(piece)
  }
  return keys
}
