import type { Hash } from '../../engine/world/blobs'
import type { Database } from '../database/database'
import { Prisma } from '../database/generated/client'
import { neededBlobs } from './needed-blobs'

/** For uploads that no edit names yet, work that has not committed, and clients that are offline or on an older root. */
export const GRACE_DAYS = 14
const BATCH = 1000

const NOW = Prisma.sql`(now() AT TIME ZONE 'UTC')`
const PAST_GRACE = Prisma.sql`"unusedSince" < ${NOW} - make_interval(days => ${GRACE_DAYS}::int)`

export interface Swept {
  removed: number
  freedBytes: number
  /** Unused, and still in their grace. */
  waiting: number
}

/**
 * Marks the blobs of a world that nothing needs, and removes those that have been marked all through the grace period.
 * Whoever writes a blob again clears its mark first (see `withBlobs`), so it is either spared here or stored afresh.
 */
export async function sweepBlobs(db: Database, worldId: string): Promise<Swept> {
  const swept = { removed: 0, freedBytes: 0, waiting: 0 }
  if (await db.world.count({ where: { id: worldId, deletedAt: { not: null } } })) return swept
  const needed = await neededBlobs(db, worldId)
  // Rows that a writer holds are left to the next time, so this never waits for one, nor deadlocks with one.
  const among = (hashes: Hash[], condition: Prisma.Sql): Prisma.Sql => Prisma.sql`
    "worldId" = ${worldId} AND hash IN (
      SELECT hash FROM "Blob" WHERE "worldId" = ${worldId} AND hash = ANY(${hashes}) AND ${condition}
      FOR UPDATE SKIP LOCKED)`

  for (let after = ''; ;) {
    const rows = await db.$queryRaw<{ hash: Hash }[]>`
      SELECT hash FROM "Blob" WHERE "worldId" = ${worldId} AND hash > ${after} ORDER BY hash LIMIT ${BATCH}`
    if (rows.length === 0) return swept
    const hashes = rows.map(({ hash }) => hash)
    const [used, unused] = [true, false].map((wanted) => hashes.filter((hash) => needed.has(hash) === wanted))
    after = hashes.at(-1)!

    await db.$executeRaw`UPDATE "Blob" SET "unusedSince" = NULL WHERE ${among(used, Prisma.sql`"unusedSince" IS NOT NULL`)}`
    await db.$executeRaw`UPDATE "Blob" SET "unusedSince" = ${NOW} WHERE ${among(unused, Prisma.sql`"unusedSince" IS NULL`)}`
    const removed = await db.$queryRaw<{ size: number }[]>`
      DELETE FROM "Blob" WHERE ${among(unused, PAST_GRACE)} RETURNING octet_length(bytes) AS size`
    swept.removed += removed.length
    swept.waiting += unused.length - removed.length
    for (const { size } of removed) swept.freedBytes += size
  }
}
