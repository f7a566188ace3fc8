import { findBlob } from '../database/blob-store'
import type { Database } from '../database/database'
import { blobsOfArt } from '../reviews/snapshot-blobs'
import { writeBuildFile, type BuildHead } from './build-file'

export const BUILD_FILE_TASKS = {
  blobsOfArt,

  buildFile: (db: Database, worldId: string, head: BuildHead): Promise<Uint8Array<ArrayBuffer>> =>
    writeBuildFile(head, (hash) => findBlob(db, worldId, hash)),
}
