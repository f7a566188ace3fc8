import type { Queries } from '../database/database'
import type { Prisma } from '../database/generated/client'
import { findCheckpoint } from '../history/checkpoints'
import { findDraft, resolveRef } from '../history/snapshot-refs'
import { threadsOfReviews } from '../reviews/review-threads'
import type { Services } from '../services'

/** A draft has its own threads, and those that other drafts had when they were merged into it, however indirectly. */
async function threadsOfDraft(db: Queries, worldId: string, draftId: string): Promise<Prisma.ThreadWhereInput> {
  const merges = await db.lineageStep.findMany({
    where: { worldId, kind: 'merge' },
    select: { draftId: true, fromDraftId: true, at: true },
    orderBy: { at: 'desc' },
  })
  const mergedAt = new Map<string, Date>()
  for (const { draftId: into, fromDraftId, at } of merges) {
    const reaches = into === draftId || mergedAt.has(into)
    if (reaches && !mergedAt.has(fromDraftId)) mergedAt.set(fromDraftId, at)
  }
  return { OR: [{ draftId }, ...[...mergedAt].map(([id, at]) => ({ draftId: id, createdAt: { lte: at } }))] }
}

/** The threads that show in what a ref names. Anything frozen has those that were made on its exact content, and its review's. */
export async function threadsIn(services: Services, worldId: string, ref: string): Promise<Prisma.ThreadWhereInput> {
  if (ref.startsWith('draft:')) return threadsOfDraft(services.db, worldId, ref.slice('draft:'.length))
  const { hash } = await resolveRef(services, worldId, ref)
  return { OR: [{ snapshot: hash }, ...(await threadsOfReviews(services.db, worldId, ref))] }
}

export interface ThreadHome {
  draftId: string
  draftName: string
  checkpointId: string | null
  snapshot: string
}

/** Where a thread belongs that is begun on what a ref names. One on a release goes to the main draft. */
export async function homeOf(services: Services, worldId: string, ref: string): Promise<ThreadHome> {
  const { db } = services
  const { hash: snapshot } = await resolveRef(services, worldId, ref)
  const [kind] = ref.split(':')
  const id = ref.slice(kind.length + 1)
  if (kind === 'thread') {
    const select = { draftId: true, draftName: true, checkpointId: true, snapshot: true }
    return db.thread.findUniqueOrThrow({ where: { id }, select })
  }
  if (kind === 'checkpoint') {
    const { draftId, name } = await findCheckpoint(db, worldId, id)
    const where = { id: draftId }
    const draft = (await db.draft.findUnique({ where })) ?? (await db.deletedBranch.findUnique({ where }))
    return { draftId, draftName: draft?.name ?? name, checkpointId: id, snapshot }
  }
  const draft = await findDraft(services, worldId, kind === 'draft' ? id : worldId)
  return { draftId: draft.id, draftName: draft.name, checkpointId: null, snapshot }
}
