import type { Problem } from '../../engine/build/checks/problem'
import { SnapshotChecker } from '../../engine/build/checks/snapshot-checker'
import type { Hash } from '../../engine/world/blobs'
import { findBlob } from '../database/blob-store'
import type { Database } from '../database/database'

/** Each holds all of its world's objects, and the tiles that were asked about. */
const WORLDS_KEPT = 4

/** By world, with the least recently used first. */
const checkers = new Map<string, SnapshotChecker>()

export const CHECK_TASKS = {
  problems(db: Database, worldId: string, snapshot: Hash): Promise<Problem[]> {
    const checker = checkers.get(worldId) ?? new SnapshotChecker((hash) => findBlob(db, worldId, hash))
    checkers.delete(worldId)
    checkers.set(worldId, checker)
    for (const id of [...checkers.keys()].slice(0, -WORLDS_KEPT)) checkers.delete(id)
    return checker.check(snapshot)
  },
}
