import type { RestoreNote } from '../../engine/draft/restore-record'
import type { Hash } from '../../engine/world/blobs'
import type { Queries } from '../database/database'
import type { Checkpoint } from '../database/generated/client'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { recordCheckpoint, type CheckpointNote } from './checkpoints'

export interface Replacement {
  snapshot: Hash
  restore?: RestoreNote
  /** Commits with the edit, or alone if the draft is that snapshot already. */
  alongside?(tx: Queries): Promise<unknown>
}

/**
 * Turns a draft into the snapshot that `choose` makes of its present one, as an edit that everyone is sent. Resolves with
 * the checkpoint that takes it back, or with nothing if there was nothing to change.
 */
export async function replaceContent(
  { db, rooms, background, news }: Services,
  draft: DraftRef,
  before: CheckpointNote,
  choose: (present: Hash) => Promise<Replacement>,
): Promise<Checkpoint | undefined> {
  const { worldId } = draft
  let checkpoint: Checkpoint | undefined
  await rooms.use(draft, async (room) => {
    await room.writer.committed()
    await room.committed.rewrite(async (state) => {
      const at = new Date()
      await room.activity.endSpells()
      const present = await background.run('snapshotOfState', worldId, state)
      const { snapshot, restore, alongside } = await choose(present)
      const { update, bounds } = await background.run('editBetween', worldId, state, present, snapshot, restore)
      if (!update && alongside) await db.$transaction(alongside)
      return {
        update,
        async alongside(tx: Queries) {
          checkpoint = await recordCheckpoint(tx, draft, present, { ...before, at })
          const { width, height } = bounds
          if (draft.id === worldId) await tx.world.update({ where: { id: worldId }, data: { width, height } })
          await alongside?.(tx)
        },
      }
    })
  })
  news.announce(worldId, 'history')
  return checkpoint
}
