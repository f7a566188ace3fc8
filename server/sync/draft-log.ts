import type { Queries } from '../database/database'

const COMPACT_AFTER_ROWS = 500
const COMPACT_AFTER_BYTES = 2 ** 20

/** One epoch of one draft. */
export interface DraftRef {
  id: string
  worldId: string
  epoch: string
}

export interface LogRow {
  sequence: bigint
  bytes: Uint8Array
}

/** The draft is gone, has begun a new epoch, or has lost rows that were read. */
export class StaleDraftError extends Error {
  constructor({ id, epoch }: DraftRef) {
    super(`Draft ${id} is no longer in epoch ${epoch}.`)
  }
}

/** Until the transaction ends. The epoch is checked under the lock, or an earlier one might be compacted over a new one's log. */
export async function lockDraft(tx: Queries, draft: DraftRef): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${draft.id}, 0))`
  if ((await tx.draft.count({ where: { id: draft.id, epoch: draft.epoch } })) === 0) throw new StaleDraftError(draft)
}

/**
 * Resolves with the row's number. The draft's row is locked while that is drawn, so numbers commit in order and a reader
 * never skips one. `after` is a row that the bytes may build on: a replica that took over while it lagged may lack it.
 */
export async function appendToLog(db: Queries, draft: DraftRef, bytes: Uint8Array, after = 0n): Promise<bigint> {
  const [appended] = await db.$queryRaw<{ sequence: bigint }[]>`
    WITH drawn AS (
      UPDATE "Draft" SET head = head + 1, "updatedAt" = now() AT TIME ZONE 'UTC'
      WHERE id = ${draft.id} AND epoch = ${draft.epoch} AND head >= ${after} RETURNING id, head
    )
    INSERT INTO "DraftUpdate" ("draftId", sequence, bytes) SELECT id, head, ${bytes} FROM drawn RETURNING sequence`
  if (!appended) throw new StaleDraftError(draft)
  return appended.sequence
}

/** With an `epoch`, it finds nothing in any other. */
export function readLog(db: Queries, draftId: string, after = 0n, epoch?: string): Promise<LogRow[]> {
  return db.draftUpdate.findMany({
    where: { draftId, sequence: { gt: after }, ...(epoch && { draft: { epoch } }) },
    orderBy: { sequence: 'asc' },
    select: { sequence: true, bytes: true },
  })
}

/** Whether the log has outgrown its first row, which is the last snapshot. */
export async function isCompactionDue(db: Queries, draftId: string): Promise<boolean> {
  const [{ sizes }] = await db.$queryRaw<{ sizes: number[] | null }[]>`
    SELECT array_agg(octet_length(bytes) ORDER BY sequence) AS sizes FROM "DraftUpdate" WHERE "draftId" = ${draftId}`
  const [snapshotBytes, ...later] = sizes ?? []
  const laterBytes = later.reduce((sum, size) => sum + size, 0)
  return later.length >= COMPACT_AFTER_ROWS || laterBytes >= Math.max(COMPACT_AFTER_BYTES, snapshotBytes)
}

/** Within a transaction. */
export async function replaceLogUpTo(tx: Queries, draftId: string, { sequence, bytes }: LogRow): Promise<void> {
  await tx.draftUpdate.deleteMany({ where: { draftId, sequence: { lte: sequence } } })
  await tx.draftUpdate.createMany({ data: { draftId, sequence, bytes: bytes as Uint8Array<ArrayBuffer> } })
}
