import type { Hash, WriteBlob } from '../../world/blobs'
import { isPlaced } from '../../world/content'
import { intersectBoxes } from '../../world/coordinates'
import type { RestoreScope } from '../../world/restore-scope'
import { sameData } from '../../world/same-data'
import { storeSnapshot } from '../snapshot-writer'
import type { StoredSnapshot } from '../stored-snapshot'
import { listOfFew } from './list-of-few'
import { bringBackNeeds } from './needs'
import { restoreGround, terrainOf } from './restore-ground'
import { restoreObjects } from './restore-objects'
import { workingCopyOf, type Key } from './working-copy'

export type RestoreOutcome = { snapshot: Hash; notes: string[] } | { refused: string }

const sentence = (count: number, one: string, many: string): string[] =>
  count === 0 ? [] : [count === 1 ? `1 object ${one}` : `${count} objects ${many}`]

/** Stores what `present` becomes when all or part of it is taken from `past`. Only the whole world brings back its bounds. */
export async function restoreSnapshot(
  present: StoredSnapshot,
  past: StoredSnapshot,
  scope: RestoreScope,
  write: WriteBlob,
): Promise<RestoreOutcome> {
  if (!scope.region && !scope.objects) return { snapshot: past.hash, notes: [] }
  const [now, then] = await Promise.all([present.load(), past.load()])
  const [land, oldLand] = await Promise.all([present, past].map(terrainOf))
  const region = scope.region && intersectBoxes(intersectBoxes(scope.region, land.bounds), oldLand.bounds)
  if (region && region.width * region.height === 0)
    return { refused: 'That region is outside the world, as it is now or as it was then.' }
  // Removing an entry of the catalog would leave whatever uses it with nothing.
  const unknown = scope.objects?.find(
    ({ collection, id }) =>
      !then.content[collection].has(id) && !(isPlaced(collection) && now.content[collection].has(id)),
  )
  if (unknown) return { refused: `There was no “${unknown.id}” in ${unknown.collection} then.` }

  const copy = workingCopyOf(now.content)
  const lands = { present: land, past: oldLand, pastGrounds: then.content.grounds }
  const terrain = region ? await restoreGround(copy, lands, region, write) : now.terrain
  const sides = { present: now.content, past: then.content, bounds: land.bounds }
  const { restored, detached, outside } = restoreObjects(copy, sides, { ...scope, region })

  const grounds = [...copy.grounds.keys()].filter((id) => !now.content.grounds.has(id))
  const needed: Key[] = [
    ...grounds.map((id) => ({ collection: 'grounds' as const, id })),
    ...bringBackNeeds(copy, then.content, restored),
  ]
  const names = [
    ...new Set(needed.flatMap(({ collection, id }) => (copy[collection].get(id) as { name?: string }).name ?? [])),
  ]
  const notes = [
    ...(sameData(region, scope.region)
      ? []
      : ['Part of the region is left out: the world does not have it both now and then.']),
    ...(names.length > 0 ? [`Deleted since, and brought back with it: ${listOfFew(names)}.`] : []),
    ...sentence(
      detached,
      'stands alone, since its parent has moved or gone.',
      'stand alone, since their parents have moved or gone.',
    ),
    ...sentence(outside, 'is outside the world’s present bounds.', 'are outside the world’s present bounds.'),
  ]
  return { snapshot: await storeSnapshot({ ...now, terrain, content: copy }, write), notes }
}
