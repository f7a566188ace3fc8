import { storeSnapshot } from '../../engine/build/snapshot-writer'
import { filesInZip } from '../../engine/formats/files'
import { WORLD_FILE } from '../../engine/formats/world-folder/layout'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { findWorld, importWorld } from '../../engine/formats/world-formats'
import { FormatError } from '../../engine/world/binary'
import type { Hash } from '../../engine/world/blobs'
import { loadCodecs } from '../codecs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'

export const FOLDER_TASKS = {
  async snapshotOfFolder(db: Database, worldId: string, zip: Uint8Array): Promise<{ hash: Hash; warnings: string[] }> {
    const [files, codecs] = [filesInZip(zip), await loadCodecs()]
    if ((await findWorld({ files })).format !== worldFolder) throw new FormatError(`The zip has no ${WORLD_FILE}.`)
    return withBlobs(db, worldId, async (_read, write) => {
      const { snapshot, warnings } = await importWorld({ files, write, codecs })
      return { hash: await storeSnapshot(snapshot, write), warnings }
    })
  },
}
