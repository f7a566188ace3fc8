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

/** The draft's row is locked while its number is drawn, so numbers commit in order and a reader never skips one. */
export async function appendToLog(db: Queries, draft: DraftRef, bytes: Uint8Array): Promise<void> {
  const appended = await db.$executeRaw`
    WITH drawn AS (
      UPDATE "Draft" SET head = head + 1, "updatedAt" = now() AT TIME ZONE 'UTC'
      WHERE id = ${draft.id} AND epoch = ${draft.epoch} RETURNING id, head
    )
    INSERT INTO "DraftUpdate" ("draftId", sequence, bytes) SELECT id, head, ${bytes} FROM drawn`
  if (appended === 0) throw new StaleDraftError(draft)
}

export function readLog(db: Queries, draftId: string, after = 0n): Promise<LogRow[]> {
  return db.draftUpdate.findMany({
    where: { draftId, sequence: { gt: after } },
    orderBy: { sequence: 'asc' },
    select: { sequence: true, bytes: true },
  })
}

/** Within a transaction. */
export async function replaceLogUpTo(tx: Queries, draftId: string, { sequence, bytes }: LogRow): Promise<void> {
  await tx.draftUpdate.deleteMany({ where: { draftId, sequence: { lte: sequence } } })
  await tx.draftUpdate.createMany({ data: { draftId, sequence, bytes: bytes as Uint8Array<ArrayBuffer> } })
}
