import type { Hash, ReadBlob, WriteBlob } from '../../world/blobs'
import type { Point } from '../../world/coordinates'
import type { Origin } from '../../world/landscape/recipe'
import { sameData } from '../../world/same-data'
import { StoredTerrain } from '../../world/stored-terrain'
import { StoredSnapshot } from '../stored-snapshot'
import { findContests, type Contest } from './contests'
import { describeContests } from './describe-contests'
import { describeRegion } from './describe-region'
import { unifyCodes, type GroundCodes, type Grounds } from './ground-codes'
import type { MergeBase } from './lineage'
import { mergeBounds } from './merge-bounds'
import { mergeTerrain, settleRegions } from './merge-terrain'
import { deleterOf, mergeEntries, type Entries } from './object-entries'
import { ObjectFinder } from './object-finder'
import { otherSide, type Chooser, type Overlap, type Side, type Three } from './overlap'
import { patchSnapshot } from './patch-snapshot'
import type { Region } from './regions'
import { settleObjects } from './settle-objects'
import { TerrainSides } from './terrain-sides'

export interface Blobs {
  read: ReadBlob
  write: WriteBlob
}

/** A merge with all done that needs nobody's word, so that trying a choice costs only its overlap. */
export interface MergePlan {
  overlaps: Overlap[]
  /** What was decided by itself that someone may want to know. */
  notes: string[]
  snapshots: Three<Hash>
  origin?: Origin
  /** With ours in every region. */
  terrain: Hash
  regions: Region[]
  recode: GroundCodes['recode']
  entries: Entries
  /** By the id of their overlap. */
  contests: ReadonlyMap<string, Contest[]>
}

async function mapThree<From, To>(three: Three<From>, make: (value: From) => To): Promise<Three<Awaited<To>>> {
  const [base, ours, theirs] = await Promise.all([make(three.base), make(three.ours), make(three.theirs)])
  return { base, ours, theirs }
}

const openSnapshots = (hashes: Three<Hash>, read: ReadBlob): Promise<Three<StoredSnapshot>> =>
  mapThree(hashes, (hash) => StoredSnapshot.open(hash, read))

const openTerrains = (snapshots: Three<StoredSnapshot>): Promise<Three<StoredTerrain>> =>
  mapThree(snapshots, ({ root, readBlob }) => StoredTerrain.open(root.terrain, readBlob))

/** Heights merge by corner, ground and permission by tile, and objects by field, at the cost of what has changed. */
export async function planMerge(hashes: Three<Hash>, { read, write }: Blobs): Promise<MergePlan> {
  const snapshots = await openSnapshots(hashes, read)
  const grounds = await mapThree(
    snapshots,
    (snapshot) => snapshot.objects('grounds') as Promise<unknown> as Promise<Grounds>,
  )
  const codes = unifyCodes(grounds)
  const sides = new TerrainSides(await openTerrains(snapshots), codes.recode)
  const entries = await mergeEntries(snapshots, codes)
  const notes = await keepPaintedGrounds(entries, sides)

  const bounds = await mergeBounds(sides, { ours: builtBy('ours', entries), theirs: builtBy('theirs', entries) })
  const { terrain, regions } = await mergeTerrain(sides, bounds, write)
  const finders = await mapThree(snapshots, (snapshot) => new ObjectFinder(snapshot))
  const described = await describeContests(await findContests(entries, finders.ours), entries, finders)
  const groundNames = new Map([...grounds.theirs, ...grounds.ours].map(([id, { name }]) => [codes.byId.get(id)!, name]))
  const { base, ours, theirs } = await mapThree(snapshots, ({ root }) => root.origin)
  return {
    overlaps: [
      ...regions.map((region) => describeRegion(region, groundNames)),
      ...described.map(({ overlap }) => overlap),
    ],
    notes,
    snapshots: hashes,
    origin: sameData(base, ours) ? theirs : ours,
    terrain,
    regions,
    recode: codes.recode,
    entries,
    contests: new Map(described.map(({ overlap, contests }) => [overlap.id, contests])),
  }
}

/** Stores the merged snapshot. */
export async function settleMerge(plan: MergePlan, choose: Chooser, { read, write }: Blobs): Promise<Hash> {
  const snapshots = await openSnapshots(plan.snapshots, read)
  const sides = new TerrainSides(await openTerrains(snapshots), plan.recode)
  const terrain = await settleRegions(sides, await StoredTerrain.open(plan.terrain, read), plan.regions, choose, write)
  const settled = [...plan.contests].flatMap(([id, contests]) => {
    const take = choose(id)
    return contests.map((contest): [Contest, Side | 'base'] => [contest, take === 'both' ? 'ours' : take])
  })
  return patchSnapshot(snapshots.ours, { terrain, origin: plan.origin }, settleObjects(plan.entries, settled), write)
}

export async function storeBase(base: MergeBase, blobs: Blobs): Promise<Hash> {
  if (typeof base === 'string') return base
  const hashes = {
    base: await storeBase(base.base, blobs),
    ours: await storeBase(base.ours, blobs),
    theirs: await storeBase(base.theirs, blobs),
  }
  return settleMerge(await planMerge(hashes, blobs), () => base.take, blobs)
}

/** Where a side has put or changed things that stand by themselves. */
function builtBy(side: Side, entries: Entries): Point[] {
  return [...entries.values()].flatMap(({ base, [side]: value }) => {
    if (!value || value === base || value.parent) return []
    return (value.points as Point[] | undefined) ?? (value.x === undefined ? [] : [value as unknown as Point])
  })
}

/** Tiles must keep their look, so a ground that one side deleted stays if the other has painted with it. */
async function keepPaintedGrounds(entries: Entries, sides: TerrainSides): Promise<string[]> {
  const notes: string[] = []
  for (const entry of entries.values()) {
    const deleter = entry.collection === 'grounds' && deleterOf(entry)
    if (!deleter) continue
    const ground = entry[otherSide(deleter)]!
    if (
      !(await sides.hasChanged(
        otherSide(deleter),
        (layer, _x, _y, code) => layer === 'grounds' && code === ground.code,
      ))
    )
      continue
    Object.assign(entry, { merged: ground, clash: undefined })
    notes.push(`${ground.name as string} was deleted in one draft, but stays: the other has painted with it.`)
  }
  return notes
}
