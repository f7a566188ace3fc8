import type { Step } from '../../engine/build/merge/lineage'
import type { Hash } from '../../engine/world/blobs'
import type { Box } from '../../engine/world/coordinates'
import { randomId } from '../../engine/world/ids'
import { recordStep } from '../branches/lineage-steps'
import type { Queries } from '../database/database'
import type { CheckpointReason } from '../database/generated/client'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { recordDeed, type Author } from './activity-log'
import { recordCheckpoint } from './checkpoints'

export interface Replacement {
  snapshot: Hash
  /** The one that is made first. */
  checkpoint: { name: string; reason: CheckpointReason }
  /** Follows the author's name, in the timeline and in everyone's notice. */
  text: string
  /** What a take-back calls it, such as `the merge of Harbour`. */
  subject: string
  places: Box[]
  /** Where earlier strokes can no longer be undone. */
  ground?: Box
  /** The id of what it takes back, and whether that leaves the subject undone or puts it back. */
  reverses?: { id: string; undoes: boolean }
  /** What later merges must know of it. That is recorded even if the draft is that snapshot already. */
  step?: Pick<Step, 'kind' | 'from'>
  /** Runs first in the transaction, and throws to call it all off. */
  guard?(tx: Queries): Promise<void>
}

export interface Replaced {
  /** Of its entry in the timeline, its lineage step and the row that a take-back reads. */
  id: string
  checkpoint: string
}

/**
 * Turns a draft into the snapshot that `choose` makes of its present one, as an edit that everyone is told of and that can
 * be taken back. Resolves with nothing if there was nothing to change.
 */
export async function replaceContent(
  { db, rooms, background, news }: Services,
  draft: DraftRef,
  asker: Author,
  choose: (present: Hash) => Promise<Replacement | undefined>,
): Promise<Replaced | undefined> {
  const { worldId } = draft
  const [id, checkpoint, by] = [randomId(), randomId(), { id: asker.id, name: asker.name }]
  const { update } = await rooms.use(draft, async (room) => {
    await rooms.flush(draft)
    return room.committed.rewrite(async (state) => {
      const at = new Date()
      await rooms.endSpells(draft)
      const before = await background.run('snapshotOfState', worldId, state)
      const chosen = await choose(before)
      if (!chosen) return { update: undefined }

      const { snapshot: after, text, subject, places, ground, reverses, step } = chosen
      async function takeStep(tx: Queries): Promise<void> {
        await chosen!.guard?.(tx)
        if (step) await recordStep(tx, worldId, { ...step, id, draft: draft.id, before, after }, by)
      }
      if (after === before) return db.$transaction(takeStep).then(() => ({ update: undefined }))

      const undoes = reverses?.undoes ?? false
      const note = { id, by, text, at: Date.now(), checkpoint, ground, reverses: reverses?.id, undoes }
      const { update, bounds } = await background.run('editBetween', worldId, state, before, after, note)
      return {
        update,
        async alongside(tx: Queries) {
          await takeStep(tx)
          await recordCheckpoint(tx, draft, before, { ...chosen.checkpoint, id: checkpoint, by, at })
          await recordDeed(tx, draft, { id, by, text, places })
          await tx.restore.create({ data: { id, before, after, subject, undoes } })
          // A world's size is its main draft's.
          await tx.world.updateMany({ where: { id: draft.id }, data: { width: bounds.width, height: bounds.height } })
        },
      }
    })
  })
  news.announce(worldId, 'history')
  return update && { id, checkpoint }
}
