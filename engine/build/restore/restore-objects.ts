import { COLLECTION_NAMES, isPlaced, PLACED_COLLECTIONS, type Content, type ObjectRef } from '../../world/content'
import { boxContains, type Box, type Point } from '../../world/coordinates'
import type { RestoreScope } from '../../world/restore-scope'
import { sameData } from '../../world/same-data'
import { SceneryIndex } from '../../world/scenery-index'
import { putBack, type Key, type WorkingCopy } from './working-copy'

/** One side of a restore, with its relative scenery worked out. */
class Side {
  readonly scenery: SceneryIndex

  constructor(readonly content: Content) {
    this.scenery = new SceneryIndex(content)
  }

  /** None, if it does not exist. */
  pointsOf({ collection, id }: ObjectRef): Point[] {
    const object = collection === 'scenery' ? this.scenery.get(id) : this.content[collection].get(id)
    return !object ? [] : 'points' in object ? object.points : [object]
  }

  standingIn(region: Box): ObjectRef[] {
    return PLACED_COLLECTIONS.flatMap((collection) =>
      [...this.content[collection].keys()]
        .map((id) => ({ collection, id }))
        .filter((ref) => this.pointsOf(ref).some(({ x, y }) => boxContains(region, x, y))),
    )
  }

  poseOf(id: string): (Point & { rotation: number }) | undefined {
    const placed = this.scenery.get(id)
    return placed && { x: placed.x, y: placed.y, rotation: placed.rotation }
  }
}

/** With all that is attached to them on either side. No parent is then left out whose child could become its ancestor. */
function withAttached(ids: string[], sides: Side[]): Set<string> {
  let family = new Set(ids)
  for (let size = 0; size < (size = family.size);)
    for (const { scenery } of sides) family = scenery.withDescendants(family)
  return family
}

export interface RestoredObjects {
  /** Those that were changed. */
  restored: Key[]
  /** How many were attached to scenery that has gone, or that has been moved. */
  detached: number
  /** How many are back on land that the world no longer has. */
  outside: number
}

/** A region's objects are those that stood in it then, and those that stand in it now. */
export function restoreObjects(
  copy: WorkingCopy,
  { present, past, bounds }: { present: Content; past: Content; bounds: Box },
  { region, objects = [] }: RestoreScope,
): RestoredObjects {
  const [now, then] = [new Side(present), new Side(past)]
  const chosen = region ? [...now.standingIn(region), ...then.standingIn(region), ...objects] : objects
  const idsIn = (name: string): string[] => chosen.filter(({ collection }) => collection === name).map(({ id }) => id)
  const family = withAttached(idsIn('scenery'), [now, then])
  const refs = COLLECTION_NAMES.flatMap((collection) =>
    [...(collection === 'scenery' ? family : new Set(idsIn(collection)))].map((id) => ({ collection, id })),
  )
  for (const ref of refs) putBack(copy, past, ref)

  // A chosen object goes back to its place on its parent, wherever that is now. A region's goes back to its place in the region.
  let detached = 0
  for (const id of family) {
    const value = past.scenery.get(id)
    if (value?.parent === undefined || family.has(value.parent) || then.scenery.detached.has(id)) continue
    const { parent, ...own } = value
    if (region ? sameData(now.poseOf(parent), then.poseOf(parent)) : present.scenery.has(parent)) continue
    copy.scenery.set(id, { ...own, ...then.poseOf(id) })
    detached++
  }

  // A route that is newer than the checkpoint stays for as long as a spawn walks it.
  for (const { route } of copy.spawns.values())
    if (route !== undefined && !copy.routes.has(route)) putBack(copy, present, { collection: 'routes', id: route })

  const restored = refs.filter(({ collection, id }) => !sameData(copy[collection].get(id), present[collection].get(id)))
  const isOutside = ({ collection, id }: Key): boolean => {
    const points = isPlaced(collection) ? then.pointsOf({ collection, id }) : []
    return points.length > 0 && !points.some(({ x, y }) => boxContains(bounds, x, y))
  }
  return { restored, detached, outside: restored.filter(isOutside).length }
}
