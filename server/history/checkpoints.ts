import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { CheckpointInfo } from '../api/types'
import type { Queries } from '../database/database'
import type { Checkpoint, CheckpointReason } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'

export interface CheckpointNote {
  id?: string
  /** When its snapshot was taken, if that was not just now. */
  at?: Date
  name: string
  reason: CheckpointReason
  /** Nobody, for one that the studio makes by itself. */
  by?: { id: string; name: string }
}

/** With every edit that the studio has accepted. */
export async function snapshotDraft({ rooms, background }: Services, draft: DraftRef): Promise<Hash> {
  await rooms.flush(draft)
  return background.run('snapshotFromLog', { id: draft.id, worldId: draft.worldId, epoch: draft.epoch })
}

/** The timeline's entries end here, so that none has edits on both sides of the checkpoint. */
export async function snapshotForCheckpoint(
  services: Services,
  draft: DraftRef,
): Promise<{ snapshot: Hash; at: Date }> {
  const at = new Date()
  const [snapshot] = await Promise.all([snapshotDraft(services, draft), services.rooms.endSpells(draft)])
  return { snapshot, at }
}

export function recordCheckpoint(
  tx: Queries,
  { id: draftId, worldId }: Pick<DraftRef, 'id' | 'worldId'>,
  snapshot: Hash,
  { id = randomId(), at, name, reason, by }: CheckpointNote,
): Promise<Checkpoint> {
  return tx.checkpoint.create({
    data: { id, worldId, draftId, snapshot, name, reason, authorId: by?.id, authorName: by?.name, createdAt: at },
  })
}

export async function makeCheckpoint(services: Services, draft: DraftRef, note: CheckpointNote): Promise<Checkpoint> {
  const { snapshot, at } = await snapshotForCheckpoint(services, draft)
  const checkpoint = await recordCheckpoint(services.db, draft, snapshot, { ...note, at })
  services.news.announce(draft.worldId, 'history')
  return checkpoint
}

export async function findCheckpoint(db: Queries, worldId: string, id: string): Promise<Checkpoint> {
  const checkpoint = await db.checkpoint.findUnique({ where: { id, worldId } })
  if (!checkpoint) throw new HttpError(404, 'This world has no such checkpoint.')
  return checkpoint
}

/** For a transaction that is about to point at it. Whatever would delete it waits, and then finds that it is needed. */
export async function holdCheckpoint(tx: Queries, worldId: string, id: string): Promise<Checkpoint> {
  await tx.$executeRaw`SELECT FROM "Checkpoint" WHERE id = ${id} FOR KEY SHARE`
  return findCheckpoint(tx, worldId, id)
}

export function checkpointInfo({
  id,
  draftId,
  name,
  reason,
  snapshot,
  authorName,
  createdAt,
}: Checkpoint): CheckpointInfo {
  return { id, draft: draftId, name, reason, hash: snapshot, author: authorName, createdAt: createdAt.toISOString() }
}
