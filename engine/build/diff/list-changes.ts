import {
  boxesOverlap,
  chunkBox,
  chunksIn,
  cornersOf,
  chunkKeyAt,
  clampToBox,
  middleTile,
  TOP_LEVEL,
  type Box,
  type ChunkKey,
} from '../../world/coordinates'
import { cornerHeight, type Terrain } from '../../world/terrain'
import { MOST_CHUNKS, MOST_ENTRIES, MOST_OBJECTS_IN_A_PLACE, type ChangedPlace, type Changes } from './changes'
import { catalogChanges, describeEntry, describeObject } from './describe-objects'
import type { PlacedChange } from './object-diff'
import { groupByPlace, nameOfPlace } from './places'
import { describeTally } from './sentence'
import { Squares, Tally } from './tally'
import type { WorldDiff } from './world-diff'

const CHUNKS_AT_ONCE = 16

interface Survey {
  keys: ChunkKey[]
  level: number
  permissions: boolean
  notes: string[]
}

/** Which chunks to read, so that a world that has changed all over takes no longer than `MOST_CHUNKS` do. */
function planSurvey({ rewritten, unsettled, ground }: WorldDiff): Survey {
  const shared = cornersOf(ground.shared)
  const onLand = (keys: ReadonlySet<ChunkKey>): ChunkKey[] =>
    [...keys].filter((key) => boxesOverlap(chunkBox(key), shared))
  let level = 0
  while (level < TOP_LEVEL && onLand(rewritten[level]).length > MOST_CHUNKS) level++
  const permissions = level === 0 && onLand(unsettled).length <= MOST_CHUNKS
  const everywhere = ground.recoded && chunksIn(shared, level).length <= MOST_CHUNKS
  const keys = everywhere ? chunksIn(shared, level) : onLand(permissions ? unsettled : rewritten[level])
  const notes = [
    level > 0 &&
      `So much ground has changed that it was compared every ${1 << level} tiles, and its counts are estimates.`,
    !permissions &&
      'Too much has changed to count the tiles that became blocked or open. The view shows them up close.',
    ground.recoded &&
      !everywhere &&
      'The two number their ground materials differently, so some repainting may show only in the view.',
  ]
  return { keys, level, permissions, notes: notes.filter((note) => note !== false) }
}

async function elevationAt(terrain: Terrain, box: Box): Promise<number> {
  const { x, y } = clampToBox(middleTile(box), terrain.bounds)
  await terrain.load([chunkKeyAt(x, y)])
  return cornerHeight(terrain, x, y)! / 1000
}

/** What players meet comes before scenery, and named scenery before the rest. */
function rankOf({ collection, before, after }: PlacedChange): number {
  return collection !== 'scenery' ? 0 : (after ?? before)!.name ? 1 : before && after ? 2 : 3
}

/** The first of each kind comes before any second, so that a long fence does not hide the house inside it. */
function inListOrder(changes: readonly PlacedChange[]): PlacedChange[] {
  const met = new Map<string, number>()
  const turns = changes.map((change) => {
    const sort = `${change.collection} ${change.verb} ${(change.after ?? change.before)!.kind}`
    met.set(sort, (met.get(sort) ?? 0) + 1)
    return { change, repeat: Number(met.get(sort)! > 1 && rankOf(change) > 1) }
  })
  return turns.sort((a, b) => a.repeat - b.repeat || rankOf(a.change) - rankOf(b.change)).map(({ change }) => change)
}

async function describePlace(tally: Tally, { sides }: WorldDiff, estimated: boolean): Promise<ChangedPlace> {
  const { box, counts, objects } = tally
  const { terrain, content } = sides.after
  return {
    ...box,
    name: nameOfPlace(box, terrain.bounds, content.areas.values()),
    description: describeTally(tally, [], sides, estimated),
    elevation: await elevationAt(terrain, box),
    counts,
    objects: inListOrder(objects)
      .slice(0, MOST_OBJECTS_IN_A_PLACE)
      .map((change) => describeObject(change, sides)),
  }
}

/** A diff in words and counts, cut down to what a person can read. */
export async function listChanges(diff: WorldDiff): Promise<Changes> {
  const { sides, placed } = diff
  const { keys, level, permissions, notes } = planSurvey(diff)
  const squares = new Squares()
  while (keys.length > 0)
    await Promise.all(
      keys.splice(0, CHUNKS_AT_ONCE).map(async (key) => squares.addGround(key, await diff.chunk(key, permissions))),
    )

  const tallies = groupByPlace(squares, placed, {
    before: sides.before.terrain.bounds,
    after: sides.after.terrain.bounds,
  })
  const whole = Tally.sum(tallies)
  const entries = catalogChanges(diff.changed)
  const description = describeTally(whole, entries, sides, level > 0)
  // What was only sampled may differ between the samples.
  const same = !description && notes.length === 0
  return {
    description: description || (same ? 'Nothing has changed.' : 'The ground has changed in ways too fine to count.'),
    same,
    counts: { ...whole.counts, catalog: entries.length },
    places: await Promise.all(tallies.map((tally) => describePlace(tally, diff, level > 0))),
    catalog: entries.slice(0, MOST_ENTRIES).map((entry) => describeEntry(entry, sides)),
    notes,
  }
}
