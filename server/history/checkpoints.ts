import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { Checkpoint, CheckpointReason } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'

export interface CheckpointNote {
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

export function recordCheckpoint(
  tx: Queries,
  { id: draftId, worldId }: DraftRef,
  snapshot: Hash,
  { name, reason, by }: CheckpointNote,
): Promise<Checkpoint> {
  return tx.checkpoint.create({
    data: { id: randomId(), worldId, draftId, snapshot, name, reason, authorId: by?.id, authorName: by?.name },
  })
}

export async function makeCheckpoint(services: Services, draft: DraftRef, note: CheckpointNote): Promise<Checkpoint> {
  const checkpoint = await recordCheckpoint(services.db, draft, await snapshotDraft(services, draft), note)
  services.news.announce(draft.worldId, 'history')
  return checkpoint
}

export async function findCheckpoint(db: Queries, worldId: string, id: string): Promise<Checkpoint> {
  const checkpoint = await db.checkpoint.findUnique({ where: { id, worldId } })
  if (!checkpoint) throw new HttpError(404, 'This world has no such checkpoint.')
  return checkpoint
}
