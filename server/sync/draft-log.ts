import type { Queries } from '../database/database'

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

/** The draft is gone, or has begun a new epoch. */
export class StaleDraftError extends Error {
  constructor({ id, epoch }: DraftRef) {
    super(`Draft ${id} is no longer in epoch ${epoch}.`)
  }
}

export async function checkEpoch(db: Queries, draft: DraftRef): Promise<void> {
  if ((await db.draft.count({ where: { id: draft.id, epoch: draft.epoch } })) === 0) throw new StaleDraftError(draft)
}

/**
 * Resolves with the row's number. The draft's row is locked while that is drawn, so numbers commit in order and a reader
 * never skips one.
 */
export async function appendToLog(db: Queries, draft: DraftRef, bytes: Uint8Array): Promise<bigint> {
  const [appended] = await db.$queryRaw<{ sequence: bigint }[]>`
    WITH drawn AS (
      UPDATE "Draft" SET head = head + 1, "updatedAt" = now() AT TIME ZONE 'UTC'
      WHERE id = ${draft.id} AND epoch = ${draft.epoch} RETURNING id, head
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

/** The size of each row, the last snapshot first. */
export async function measureLog(db: Queries, draftId: string): Promise<number[]> {
  const [{ sizes }] = await db.$queryRaw<{ sizes: number[] | null }[]>`
    SELECT array_agg(octet_length(bytes) ORDER BY sequence) AS sizes FROM "DraftUpdate" WHERE "draftId" = ${draftId}`
  return sizes ?? []
}

/** Within a transaction. */
export async function replaceLogUpTo(tx: Queries, draftId: string, { sequence, bytes }: LogRow): Promise<void> {
  await tx.draftUpdate.deleteMany({ where: { draftId, sequence: { lte: sequence } } })
  await tx.draftUpdate.createMany({ data: { draftId, sequence, bytes: bytes as Uint8Array<ArrayBuffer> } })
}
