import { summariseChanges, type ChangeSummary } from '../../engine/build/diff/summary'
import type { MergeBase } from '../../engine/build/merge/lineage'
import { planMerge, settleMerge, storeBase, type MergePlan } from '../../engine/build/merge/merge'
import { takeFor, type Choices } from '../../engine/build/merge/overlap'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { MergeOutcome } from '../../engine/client/merging'
import { canonicalJson } from '../../engine/world/binary'
import type { Hash } from '../../engine/world/blobs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { withKeptWorlds } from '../history/kept-worlds'

const MOST_KEPT = 4
const KEPT_FOR_MS = 5 * 60_000

interface Sides {
  base: MergeBase
  ours: Hash
  theirs: Hash
}

interface Planned {
  plan: MergePlan
  summary?: ChangeSummary
  /** What the latest choices gave. An open merge view asks for that again every few seconds. */
  settled?: { takes: string; result: Hash }
}

/** Someone who is settling overlaps asks for the same merge again at every choice. The oldest is first. */
const kept = new Map<string, Promise<Planned>>()

function planned(db: Database, worldId: string, sides: Sides): Promise<Planned> {
  const key = canonicalJson([worldId, sides])
  if (kept.has(key)) return kept.get(key)!
  const planning = withBlobs(db, worldId, async (read, write) => {
    const blobs = { read, write }
    const plan = await planMerge({ ...sides, base: await storeBase(sides.base, blobs) }, blobs)
    const merged = await StoredSnapshot.open(await settleMerge(plan, () => 'ours', blobs), read)
    if (merged.hash === sides.ours) return { plan }
    const ours = await StoredSnapshot.open(sides.ours, read)
    return { plan, summary: await withKeptWorlds(worldId, (worlds) => summariseChanges(ours, merged, worlds)) }
  })
  const forget = (): void => void (kept.get(key) === planning && kept.delete(key))
  kept.set(key, planning)
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!)
  setTimeout(forget, KEPT_FOR_MS).unref()
  planning.catch(forget)
  return planning
}

export const MERGE_TASKS = {
  async merge(db: Database, worldId: string, sides: Sides, choices: Choices): Promise<MergeOutcome> {
    const known = await planned(db, worldId, sides)
    const { plan, summary } = known
    const { overlaps, notes } = plan
    const takeOf = new Map(overlaps.map((overlap) => [overlap.id, takeFor(overlap, choices) ?? 'ours']))
    const takes = [...takeOf.values()].join()
    if (known.settled?.takes !== takes) {
      const result = await withBlobs(db, worldId, (read, write) =>
        settleMerge(plan, (id) => takeOf.get(id)!, { read, write }),
      )
      known.settled = { takes, result }
    }
    return { overlaps, notes, summary, result: known.settled.result }
  },
}
