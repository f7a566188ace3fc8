import type { Moment, Step } from '../../engine/build/merge/lineage'
import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { Checkpoint, LineageStep } from '../database/generated/client'
import { findCheckpoint } from '../history/checkpoints'
import { resolveRef } from '../history/snapshot-refs'
import type { Services } from '../services'

export const momentOfCheckpoint = ({ draftId, createdAt, snapshot }: Checkpoint): Moment => ({
  draft: draftId,
  at: createdAt.getTime(),
  snapshot,
})

export async function momentOfRef(services: Services, worldId: string, ref: string): Promise<Moment> {
  const { db } = services
  const id = ref.slice(ref.indexOf(':') + 1)
  if (ref.startsWith('checkpoint:')) return momentOfCheckpoint(await findCheckpoint(db, worldId, id))
  const { hash: snapshot, takenAt } = await resolveRef(services, worldId, ref)
  if (ref.startsWith('draft:')) return { draft: id, at: Date.parse(takenAt), snapshot }
  if (ref.startsWith('thread:')) {
    const where = { id, worldId }
    const { draftId, checkpointId } = await db.thread.findUniqueOrThrow({
      where,
      select: { draftId: true, checkpointId: true },
    })
    if (checkpointId) return momentOfCheckpoint(await findCheckpoint(db, worldId, checkpointId))
    return { draft: draftId, at: Date.parse(takenAt), snapshot }
  }
  // A release stands where the checkpoint does that it was built from.
  const built = await db.checkpoint.findFirst({
    where: { worldId, snapshot, createdAt: { lte: takenAt } },
    orderBy: { createdAt: 'desc' },
  })
  return built ? momentOfCheckpoint(built) : { draft: worldId, at: Date.parse(takenAt), snapshot }
}

export const stepOf = ({ kind, draftId, at, fromDraftId, fromAt, fromSnapshot, before, after }: LineageStep): Step => ({
  kind,
  draft: draftId,
  at: at.getTime(),
  from: { draft: fromDraftId, at: fromAt.getTime(), snapshot: fromSnapshot },
  before,
  after,
})

export async function readSteps(db: Queries, worldId: string): Promise<Step[]> {
  return (await db.lineageStep.findMany({ where: { worldId } })).map(stepOf)
}

/** The step that takes one back. With none, the take-back is an edit like any other. */
export async function reverseOfStep(db: Queries, id: string): Promise<Pick<Step, 'kind' | 'from'> | undefined> {
  const row = await db.lineageStep.findUnique({ where: { id } })
  if (!row) return undefined
  const { kind, draft, at, from, before } = stepOf(row)
  if (kind !== 'restore') return { kind: kind === 'merge' ? 'unmerge' : 'merge', from }
  // After a later step, the draft does not go back to any moment that it has had.
  const later = await db.lineageStep.count({ where: { worldId: row.worldId, draftId: draft, at: { gt: row.at } } })
  return later > 0 ? undefined : { kind, from: { draft, at, snapshot: before } }
}

/** Held until the transaction ends, so that a world's steps are taken one at a time. */
export async function lockLineage(tx: Queries, worldId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`lineage/${worldId}`}, 0))`
}

export async function recordStep(
  tx: Queries,
  worldId: string,
  { id = randomId(), kind, draft, from, before, after }: Omit<Step, 'at'> & { id?: string },
  by?: { name: string },
): Promise<LineageStep> {
  await lockLineage(tx, worldId)
  return tx.lineageStep.create({
    data: {
      id,
      worldId,
      draftId: draft,
      kind,
      at: new Date(),
      fromDraftId: from.draft,
      fromAt: new Date(from.at),
      fromSnapshot: from.snapshot,
      before,
      after,
      authorName: by?.name,
    },
  })
}
