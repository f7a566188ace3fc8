import { describeObjects } from '../../world/activity-words'
import { hashBlob, type Hash } from '../../world/blobs'
import { terrainRootFormat } from '../../world/stored-terrain'
import { StreamedTerrain } from '../../world/streamed-terrain'
import { snapshotFormat, STORED_COLLECTIONS, StoredSnapshot } from '../stored-snapshot'
import type { Changes } from './changes'
import { kindName } from './field-changes'
import { KeptWorld, type ParsedBuckets } from './kept-world'
import { listChanges } from './list-changes'
import { SIDE_NAMES, type Pair } from './sides'
import { WorldDiff } from './world-diff'

/** What names things and places. It does not grow with the land, as the rest do. */
const NAMING = STORED_COLLECTIONS.filter((name) => name !== 'scenery' && name !== 'spawns')

export type KeptWorlds = Pair<KeptWorld>
export const keptWorlds = (): KeptWorlds => ({ before: new KeptWorld(), after: new KeptWorld() })

/** No land and no objects. */
function emptySnapshot(): Promise<StoredSnapshot> {
  const terrain = terrainRootFormat.encode({ bounds: { x: 0, y: 0, width: 0, height: 0 }, pages: new Map() })
  const root = snapshotFormat.encode({ terrain: hashBlob(terrain), buckets: new Map() })
  return StoredSnapshot.open(hashBlob(root), async (hash: Hash) => (hash === hashBlob(root) ? root : terrain))
}

/** With no `before`, all of `after` is new. Pass the `kept` of an earlier call, and only what differs from it is read. */
export async function findChanges(
  before: StoredSnapshot | undefined,
  after: StoredSnapshot,
  kept = keptWorlds(),
): Promise<Changes> {
  const snapshots = { before: before ?? (await emptySnapshot()), after }
  const parsed: ParsedBuckets = new Map()
  const [old, fresh] = await Promise.all(
    SIDE_NAMES.map(async (side) => {
      const [{ root, readBlob }, { content, scenery }] = [snapshots[side], kept[side]]
      const [terrain] = await Promise.all([
        StreamedTerrain.open(root.terrain, readBlob),
        kept[side].moveTo(snapshots[side], NAMING, parsed),
      ])
      return { terrain, content, scenery }
    }),
  )
  let loading: Promise<unknown> | undefined
  const loadScenery = (): Promise<unknown> =>
    (loading ??= Promise.all(SIDE_NAMES.map((side) => kept[side].moveTo(snapshots[side], ['scenery'], parsed))))
  const diff = await WorldDiff.open(snapshots, { before: old, after: fresh }, loadScenery)
  const changes = await listChanges(diff)
  return before ? changes : { ...changes, description: describeNewWorld(diff) }
}

function describeNewWorld({ placed, sides: { after } }: WorldDiff): string {
  const [width, height] = [after.terrain.bounds.width, after.terrain.bounds.height].map((side) =>
    side.toLocaleString('en'),
  )
  const things = placed.map(({ collection, verb, after: value }) => ({
    collection,
    verb,
    name: value!.kind ? kindName(after.content, collection, value!.kind as string) : (value!.name as string),
  }))
  return `A new world of ${width} × ${height} tiles${things.length > 0 ? `, with ${describeObjects(things)}` : ''}.`
}
