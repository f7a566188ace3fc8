import { bake } from '../../engine/draft/bake'
import { encodeDocument } from '../../engine/draft/document'
import { countWrites } from '../../engine/draft/draft-size'
import { repack, unbrokenEpochs } from '../../engine/draft/repack'
import { randomId } from '../../engine/world/ids'
import { followLog, loadLog } from '../damage/read-rows'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { recordDeed, type Author } from '../history/activity-log'
import { lockDraft, replaceLogUpTo, StaleDraftError, type DraftRef } from './draft-log'
import { TerrainLease } from './terrain-lease'

/** How many writes the draft remembered, and now remembers. */
export interface Repacked {
  before: number
  after: number
}

export const REPACK_TASKS = {
  /** Starts a draft again in a new epoch, from exactly what its log holds. An error's class does not cross threads. */
  async repackDraft(db: Database, draft: DraftRef, by: Author): Promise<Repacked | { refusal: string }> {
    const { id, worldId } = draft
    // Most of the reading is done while authors still save.
    const { doc, sequence } = await loadLog(db, id)
    return db.$transaction(async (tx) => {
      try {
        await lockDraft(tx, draft)
      } catch (error) {
        if (error instanceof StaleDraftError) return { refusal: 'The draft has just been started again.' }
        throw error
      }
      if (await new TerrainLease(db, id, randomId()).isAnothers(tx))
        return { refusal: 'The draft is being grown, generated, restored or merged into. Try again after that.' }
      // From here every node's writes wait, and then find their epoch gone. Their authors have had no receipt.
      const { epoch, head } = await tx.draft.update({ where: { id }, data: { epoch: randomId() } })
      await followLog(tx, id, doc, sequence)
      const before = countWrites(doc)
      await withBlobs(tx, worldId, (read, write) => bake(doc, read, write))
      const packed = repack(doc, epoch, unbrokenEpochs(doc, draft.epoch))
      // Rows are numbered on, so an automatic checkpoint that was due still is.
      await replaceLogUpTo(tx, id, { sequence: head + 1n, bytes: encodeDocument(packed) })
      await tx.draft.update({ where: { id }, data: { head: head + 1n } })
      await recordDeed(tx, draft, { by, text: 'repacked the draft', places: [] })
      return { before, after: countWrites(packed) }
    })
  },
}
