import type { Changes } from '../../engine/build/diff/changes'
import { findChanges, keptWorlds } from '../../engine/build/diff/find-changes'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'

const MOST_KEPT = 3
const KEPT_FOR_MS = 15 * 60_000

/** The objects of each world's last diff, the least recently used first. */
const idle = new Map<string, { kept: ReturnType<typeof keptWorlds>; expiry: NodeJS.Timeout }>()

function take(worldId: string): ReturnType<typeof keptWorlds> | undefined {
  const entry = idle.get(worldId)
  clearTimeout(entry?.expiry)
  idle.delete(worldId)
  return entry?.kept
}

export const CHANGE_TASKS = {
  /** What is kept is taken out meanwhile, so that two diffs never share it, and one that fails leaves none half moved. */
  async changes(db: Database, worldId: string, before: Hash | undefined, after: Hash): Promise<Changes> {
    const kept = take(worldId) ?? keptWorlds()
    const changes = await withBlobs(db, worldId, async (readStored) => {
      // The two sides ask for many of the same blobs.
      const reads = new Map<Hash, Promise<Uint8Array>>()
      const read: ReadBlob = (hash) => reads.get(hash) ?? reads.set(hash, readStored(hash)).get(hash)!
      const [old, fresh] = await Promise.all([
        before === undefined ? undefined : StoredSnapshot.open(before, read),
        StoredSnapshot.open(after, read),
      ])
      return findChanges(old, fresh, kept)
    })
    take(worldId)
    idle.set(worldId, { kept, expiry: setTimeout(() => take(worldId), KEPT_FOR_MS).unref() })
    if (idle.size > MOST_KEPT) take(idle.keys().next().value!)
    return changes
  },
}
