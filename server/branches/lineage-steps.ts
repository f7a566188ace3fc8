import type { Moment, Step } from '../../engine/build/merge/lineage'
import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { Checkpoint } from '../database/generated/client'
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
  // A release stands where the checkpoint does that it was built from.
  const built = await db.checkpoint.findFirst({
    where: { worldId, snapshot, createdAt: { lte: takenAt } },
    orderBy: { createdAt: 'desc' },
  })
  return built ? momentOfCheckpoint(built) : { draft: worldId, at: Date.parse(takenAt), snapshot }
}

export async function readSteps(db: Queries, worldId: string): Promise<Step[]> {
  const rows = await db.lineageStep.findMany({ where: { worldId } })
  return rows.map(({ kind, draftId, at, fromDraftId, fromAt, fromSnapshot, before, after }) => ({
    kind,
    draft: draftId,
    at: at.getTime(),
    from: { draft: fromDraftId, at: fromAt.getTime(), snapshot: fromSnapshot },
    before,
    after,
  }))
}

/** Held until the transaction ends, so that a world's steps are taken one at a time. */
export async function lockLineage(tx: Queries, worldId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`lineage/${worldId}`}, 0))`
}

export async function recordStep(
  tx: Queries,
  worldId: string,
  { kind, draft, from, before, after }: Omit<Step, 'at'>,
  by?: { name: string },
): Promise<void> {
  await lockLineage(tx, worldId)
  await tx.lineageStep.create({
    data: {
      id: randomId(),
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
