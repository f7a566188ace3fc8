import { summariseChanges } from '../../engine/build/diff/summary'
import { restoreSnapshot } from '../../engine/build/restore/restore'
import { replacedGround } from '../../engine/build/restore/restore-ground'
import { takeBack, type TakingBack } from '../../engine/build/restore/take-back'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { withPlace } from '../../engine/world/activity-words'
import { hashBlob, type Hash, type ReadBlob, type WriteBlob } from '../../engine/world/blobs'
import type { Box } from '../../engine/world/coordinates'
import type { RestoreScope } from '../../engine/world/restore-scope'
import type { RestorePreview } from '../api/types'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { withKeptWorlds } from './kept-worlds'

export interface PlannedRestore {
  snapshot: Hash
  notes: string[]
  ground?: Box
  places: Box[]
}

type Refusal = { refused: string }

const openAll = (read: ReadBlob, ...hashes: Hash[]): Promise<StoredSnapshot[]> =>
  Promise.all(hashes.map((hash) => StoredSnapshot.open(hash, read)))

async function plan(
  worldId: string,
  present: StoredSnapshot,
  made: { snapshot: Hash; notes: string[] },
  region?: Box,
): Promise<PlannedRestore> {
  const result = await StoredSnapshot.open(made.snapshot, present.readBlob)
  const { places } = await withKeptWorlds(worldId, (kept) => summariseChanges(present, result, kept))
  return { ...made, ground: await replacedGround(present, result, region), places: places.reduce(withPlace, []) }
}

export const RESTORE_TASKS = {
  planRestore(
    db: Database,
    worldId: string,
    now: Hash,
    then: Hash,
    scope: RestoreScope,
  ): Promise<PlannedRestore | Refusal> {
    return withBlobs(db, worldId, async (read, write) => {
      const [present, past] = await openAll(read, now, then)
      const outcome = await restoreSnapshot(present, past, scope, write)
      return 'refused' in outcome ? outcome : plan(worldId, present, outcome, scope.region)
    })
  },

  /** It stores nothing. */
  previewRestore(
    db: Database,
    worldId: string,
    now: Hash,
    then: Hash,
    scope: RestoreScope,
  ): Promise<RestorePreview | Refusal> {
    return withBlobs(db, worldId, async (readStored) => {
      const made = new Map<Hash, Uint8Array>()
      const read: ReadBlob = async (hash) => made.get(hash) ?? readStored(hash)
      const write: WriteBlob = async (bytes) => {
        const hash = hashBlob(bytes)
        made.set(hash, bytes)
        return hash
      }
      const [present, past] = await openAll(read, now, then)
      const outcome = await restoreSnapshot(present, past, scope, write)
      if ('refused' in outcome) return outcome
      const result = await StoredSnapshot.open(outcome.snapshot, read)
      const { description } = await withKeptWorlds(worldId, (kept) => summariseChanges(present, result, kept))
      return { description: outcome.snapshot === now ? null : description, notes: outcome.notes }
    })
  },

  planTakeBack(db: Database, worldId: string, hashes: TakingBack): Promise<PlannedRestore> {
    return withBlobs(db, worldId, async (read, write) =>
      plan(worldId, await StoredSnapshot.open(hashes.present, read), await takeBack(hashes, { read, write })),
    )
  },
}
