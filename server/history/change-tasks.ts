import type { Changes } from '../../engine/build/diff/changes'
import { findChanges } from '../../engine/build/diff/find-changes'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { withKeptWorlds } from './kept-worlds'

export const CHANGE_TASKS = {
  changes(db: Database, worldId: string, before: Hash | undefined, after: Hash): Promise<Changes> {
    return withBlobs(db, worldId, async (readStored) => {
      // The two sides ask for many of the same blobs.
      const reads = new Map<Hash, Promise<Uint8Array>>()
      const read: ReadBlob = (hash) => reads.get(hash) ?? reads.set(hash, readStored(hash)).get(hash)!
      const [old, fresh] = await Promise.all([
        before === undefined ? undefined : StoredSnapshot.open(before, read),
        StoredSnapshot.open(after, read),
      ])
      return withKeptWorlds(worldId, (kept) => findChanges(old, fresh, kept))
    })
  },
}
