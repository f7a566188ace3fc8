import { clamp, clampToBox } from '../world/coordinates'
import { randomId } from '../world/ids'
import { centreOf, extentOf } from '../world/polygon'
import { MAX_PREFAB_PARTS, partsAt, type PrefabPart } from '../world/prefab'
import { MAX_SCENERY_SCALE, MIN_SCENERY_SCALE, type Pose, type Scenery } from '../world/scenery'
import { follow, leaderOf, relativeTo, tidy } from './attachment'
import { EditError, type Draft } from './draft'
import type { ObjectChange } from './edit'

/** An instance as it stands in the world. Its `parent` is what it should follow from there. */
export type Instance = Scenery & { id: string }

/** The scenery as parts for an instance with that pose. Instances among it are flattened. */
export function partsFrom(draft: Draft, ids: Iterable<string>, origin: Pose): PrefabPart[] {
  const pieces = [...ids].flatMap((id) => draft.scenery.piecesOf(id))
  if (pieces.length === 0) throw new EditError('A prefab needs at least one piece.')
  if (pieces.length > MAX_PREFAB_PARTS)
    throw new EditError(`A prefab may have ${MAX_PREFAB_PARTS} pieces at most, and this has ${pieces.length}.`)
  return pieces.map((piece) => {
    const { x, y, rotation } = relativeTo(origin, piece)
    return {
      kind: piece.kind,
      x: tidy(x / origin.scale),
      y: tidy(y / origin.scale),
      rotation,
      scale: clamp(tidy(piece.scale / origin.scale), MIN_SCENERY_SCALE, MAX_SCENERY_SCALE),
      ...(piece.tint && { tint: piece.tint }),
    }
  })
}

/** A whole tile, so that parts that are on the grid stay on it in every instance. */
export function originFor(draft: Draft, ids: Iterable<string>): Pose {
  const { x, y } = centreOf(extentOf([...ids].flatMap((id) => draft.scenery.piecesOf(id))))
  return { ...clampToBox({ x: Math.round(x) + 0, y: Math.round(y) + 0 }, draft.terrain.bounds), rotation: 0, scale: 1 }
}

/** Puts an instance in place of loose pieces. Whatever else followed them now follows it. */
export function pack(draft: Draft, pieces: ReadonlySet<string>, { id, parent, ...instance }: Instance): ObjectChange[] {
  const { scenery } = draft
  const leader = parent === undefined || scenery.withDescendants(pieces).has(parent) ? undefined : scenery.get(parent)
  const value = { ...instance, ...relativeTo(leader, instance), parent: leader?.id }
  const followers = [...pieces].flatMap((piece) => scenery.childrenOf(piece)).filter((child) => !pieces.has(child))
  return [
    { op: 'put', collection: 'scenery', id, value },
    ...followers.map((follower) => follow(draft, follower, { ...instance, id })),
    ...[...pieces].map((piece): ObjectChange => ({ op: 'remove', collection: 'scenery', id: piece })),
  ]
}

/**
 * Puts loose pieces in place of instances. The pieces, and what followed an instance, follow what it followed.
 * Without `tinted`, they have the prefab's own tints and not the instance's.
 */
export function unpack(draft: Draft, ids: ReadonlySet<string>, tinted = true): ObjectChange[] {
  const { content, scenery } = draft
  return [...ids].flatMap((id): ObjectChange[] => {
    const { tint, ...instance } = scenery.get(id)!
    let parent = leaderOf(draft, id)
    while (parent !== undefined && ids.has(parent)) parent = leaderOf(draft, parent)
    const leader = parent === undefined ? undefined : scenery.get(parent)
    const pieces = partsAt(content.prefabs.get(instance.kind)!, { ...instance, tint: tinted ? tint : undefined })
    return [
      ...pieces.map((piece): ObjectChange => {
        // Not rounded where it need not be, so that a part that is left alone is saved as it was.
        const value = { ...piece, ...(leader && relativeTo(leader, piece)), parent, layer: instance.layer }
        return { op: 'put', collection: 'scenery', id: randomId(), value }
      }),
      ...scenery.childrenOf(id).flatMap((child) => (ids.has(child) ? [] : follow(draft, child, leader))),
      { op: 'remove', collection: 'scenery', id },
    ]
  })
}
