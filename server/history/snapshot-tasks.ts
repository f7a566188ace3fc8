import { changedObjects } from '../../engine/build/snapshot-changes'
import { storeSnapshot } from '../../engine/build/snapshot-writer'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { contentOf, openCollections } from '../../engine/draft/collection'
import { loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { readLandRecord } from '../../engine/draft/land-record'
import type { RestoreNote } from '../../engine/draft/restore-record'
import { rewriteDraft } from '../../engine/draft/rewrite'
import type { Hash } from '../../engine/world/blobs'
import type { Box } from '../../engine/world/coordinates'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { snapshotFromLog } from './draft-snapshots'

export const SNAPSHOT_TASKS = {
  snapshotFromLog,

  /** Of a fully baked draft. */
  snapshotOfState(db: Database, worldId: string, state: Uint8Array): Promise<Hash> {
    const doc = loadDocument([state])
    const { origin } = readLandRecord(doc)
    const snapshot = { terrain: readTerrainRoot(doc), origin, content: contentOf(openCollections(doc)) }
    return withBlobs(db, worldId, (_read, write) => storeSnapshot(snapshot, write))
  },

  /** The edit that turns a fully baked draft, whose snapshot is `from`, into `to`. */
  editBetween(
    db: Database,
    worldId: string,
    state: Uint8Array,
    from: Hash,
    to: Hash,
    restore: RestoreNote,
  ): Promise<{ update?: Uint8Array; bounds: Box }> {
    return withBlobs(db, worldId, async (read) => {
      const [before, after] = await Promise.all([StoredSnapshot.open(from, read), StoredSnapshot.open(to, read)])
      const doc = loadDocument([state])
      const update = rewriteDraft(doc, openCollections(doc), {
        ...after.root,
        restore,
        objects: await changedObjects(before, after),
      })
      return { update, bounds: (await StoredTerrain.open(after.root.terrain, read)).bounds }
    })
  },
}
