import { THINNED_FROM_AGE, thinnedOut } from '../../engine/world/thinning'
import type { Database, Queries } from '../database/database'
import type { Checkpoint } from '../database/generated/client'

type Removable = Pick<Checkpoint, 'id' | 'worldId' | 'draftId' | 'snapshot' | 'reason' | 'createdAt'>

/** What points at it, in words, if anything does. */
async function neededBy(
  tx: Queries,
  { id, worldId, draftId, snapshot, reason, createdAt }: Removable,
): Promise<string | undefined> {
  const release = reason === 'release' && (await tx.release.findFirst({ where: { worldId, snapshot } }))
  if (release) return `release ${release.version}`
  // Guest links are to a review's checkpoints, so this covers them too.
  const round = await tx.reviewEvent.findFirst({ where: { checkpointId: id }, include: { review: true } })
  if (round) return `review ${round.review.number}`
  const thread = await tx.thread.findFirst({ where: { worldId, checkpointId: id }, select: { authorName: true } })
  if (thread) return `a thread by ${thread.authorName}`
  const starts = await tx.lineageStep.findMany({
    where: { worldId, kind: 'branch', fromDraftId: draftId, fromAt: createdAt },
  })
  const branch = await tx.draft.findFirst({ where: { id: { in: starts.map((start) => start.draftId) } } })
  return branch ? `the branch “${branch.name}”` : undefined
}

/** Resolves with what needs it, if it has to stay. */
export function removeCheckpoint(db: Database, checkpoint: Removable): Promise<string | undefined> {
  return db.$transaction(async (tx) => {
    // A row that is about to point at it waits for this, or has committed before it is looked for.
    await tx.$executeRaw`SELECT FROM "Checkpoint" WHERE id = ${checkpoint.id} FOR UPDATE`
    const need = await neededBy(tx, checkpoint)
    // By its reason too, since it may have been given a name meanwhile.
    if (!need) await tx.checkpoint.deleteMany({ where: { id: checkpoint.id, reason: checkpoint.reason } })
    return need
  })
}

/** Resolves with the worlds that have lost any. */
export async function thinCheckpoints(db: Database, now: number): Promise<Set<string>> {
  const old = { createdAt: { lt: new Date(now - THINNED_FROM_AGE) } }
  const select = { id: true, worldId: true, draftId: true, snapshot: true, reason: true, createdAt: true }
  const worlds = new Set<string>()
  for (const { draftId } of await db.checkpoint.groupBy({ by: ['draftId'], where: old }))
    for (const checkpoint of thinnedOut(await db.checkpoint.findMany({ where: { draftId, ...old }, select }), now))
      if (!(await removeCheckpoint(db, checkpoint))) worlds.add(checkpoint.worldId)
  return worlds
}
