import { landImport } from '../../engine/build/landing/land-import'
import type { Placement } from '../../engine/build/landing/placement'
import { storeSnapshot } from '../../engine/build/snapshot-writer'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { encodeNewDraft } from '../../engine/draft/document'
import { checkContentFits } from '../../engine/draft/draft-size'
import type { OutputFile } from '../../engine/formats/files'
import { exportWorld, findWorld, importWorld, type ImportedWorld } from '../../engine/formats/world-formats'
import { zipFiles } from '../../engine/formats/zip-files'
import type { Hash } from '../../engine/world/blobs'
import type { Box } from '../../engine/world/coordinates'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { loadCodecs } from '../codecs'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import type { FirstDraft } from '../worlds/create-world'
import { reportingProgress } from './import-progress'
import type { ImportPreview } from './import-types'
import { sourceOf, type ImportUpload } from './import-upload'
import { previewImport } from './preview-import'

function importInto(db: Database, worldId: string, upload: ImportUpload): Promise<ImportedWorld> {
  return reportingProgress(upload.job, (progress) =>
    withBlobs(db, worldId, async (_read, write) =>
      importWorld({ ...sourceOf(upload), write, progress, codecs: await loadCodecs() }),
    ),
  )
}

export const IMPORT_TASKS = {
  previewImport: (_db: Database, upload: ImportUpload): Promise<ImportPreview> =>
    reportingProgress(upload.job, (progress) => previewImport(upload, progress)),

  async importedDraft(
    db: Database,
    worldId: string,
    upload: ImportUpload,
  ): Promise<FirstDraft & { warnings: string[] }> {
    const { snapshot, warnings } = await importInto(db, worldId, upload)
    checkContentFits(snapshot.content)
    const { width, height } = (await withBlobs(db, worldId, (read) => StoredTerrain.open(snapshot.terrain, read)))
      .bounds
    return { width, height, state: encodeNewDraft(snapshot), warnings }
  },

  async importedSnapshot(
    db: Database,
    worldId: string,
    upload: ImportUpload,
  ): Promise<{ hash: Hash; main: string; warnings: string[] }> {
    const { snapshot, warnings } = await importInto(db, worldId, upload)
    const { main } = await findWorld(sourceOf(upload))
    return { hash: await withBlobs(db, worldId, (_read, write) => storeSnapshot(snapshot, write)), main, warnings }
  },

  landImport(
    db: Database,
    worldId: string,
    present: Hash,
    imported: Hash,
    placement: Placement,
  ): Promise<{ hash: Hash; tiles: Box; notes: string[] }> {
    return withBlobs(db, worldId, async (read, write) => {
      const [world, source] = await Promise.all(
        [present, imported].map(async (hash) => (await StoredSnapshot.open(hash, read)).load()),
      )
      const { snapshot, ...rest } = await landImport(world, source, placement, read, write)
      return { hash: await storeSnapshot(snapshot, write), ...rest }
    })
  },

  /** A format that writes several files gives a zip of them. */
  exportFile(
    db: Database,
    worldId: string,
    hash: Hash,
    name: string,
    options: Record<string, unknown>,
  ): Promise<OutputFile & { warnings: string[] }> {
    return withBlobs(db, worldId, async (read) => {
      const [files, warnings]: [OutputFile[], string[]] = [[], []]
      const snapshot = await (await StoredSnapshot.open(hash, read)).load()
      for await (const file of exportWorld({ snapshot }, read, { name, options, warn: (text) => warnings.push(text) }))
        files.push(file)
      return { warnings, ...(files.length === 1 ? files[0] : { path: `${name}.zip`, bytes: await zipFiles(files) }) }
    })
  },
}
