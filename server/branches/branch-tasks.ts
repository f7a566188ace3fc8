import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { encodeNewDraft } from '../../engine/draft/document'
import type { Hash } from '../../engine/world/blobs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'

export const BRANCH_TASKS = {
  /** The first state of a draft that holds a snapshot. Its terrain is shared, not copied. */
  draftOfSnapshot(db: Database, worldId: string, snapshot: Hash): Promise<Uint8Array> {
    return withBlobs(db, worldId, async (read) =>
      encodeNewDraft(await (await StoredSnapshot.open(snapshot, read)).load()),
    )
  },
}
