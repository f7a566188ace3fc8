import { encode as encodePng } from 'fast-png'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { contentOf, openCollections } from '../../engine/draft/collection'
import { encodeNewDraft, loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { storePlan } from '../../engine/draft/land-terrain'
import { readLanes } from '../../engine/draft/lanes'
import { reshape, type ReshapeOutcome, type ReshapeRequest } from '../../engine/draft/reshape'
import { importModel, type ImportedModel } from '../../engine/formats/gltf/import-model'
import type { UploadedFile } from '../../engine/formats/gltf/upload'
import { drawMap } from '../../engine/formats/map-picture'
import type { TextureOptions } from '../../engine/formats/mip-chain'
import { importTexture, type ImportedTexture } from '../../engine/formats/texture-import'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { zipFiles } from '../../engine/formats/zip-files'
import type { Hash } from '../../engine/world/blobs'
import { landscapeFrom } from '../../engine/world/landscape/landforms'
import { planGround } from '../../engine/world/landscape/plan'
import type { Origin } from '../../engine/world/landscape/recipe'
import { startingContent } from '../../engine/world/landscape/starting-content'
import { StreamedTerrain } from '../../engine/world/streamed-terrain'
import { sweepBlobs } from '../blobs/sweep-blobs'
import { BRANCH_TASKS } from '../branches/branch-tasks'
import { MERGE_TASKS } from '../branches/merge-tasks'
import { CHECK_TASKS } from '../checks/check-tasks'
import { loadCodecs } from '../codecs'
import { COMMENT_TASKS } from '../comments/comment-tasks'
import { DAMAGE_TASKS } from '../damage/damage-tasks'
import { loadLog } from '../damage/read-rows'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { CHANGE_TASKS } from '../history/change-tasks'
import { FOLDER_TASKS } from '../folders/folder-tasks'
import { RESTORE_TASKS } from '../history/restore-tasks'
import { SNAPSHOT_TASKS } from '../history/snapshot-tasks'
import { blobsOfSnapshot } from '../reviews/snapshot-blobs'
import { BUILD_FILE_TASKS } from '../standalone/build-tasks'
import { RELEASE_TASKS } from '../releases/release-tasks'
import { IMPORT_TASKS } from '../imports/import-tasks'
import { REPACK_TASKS } from '../sync/repack-draft'
import { UPKEEP_TASKS } from '../sync/upkeep-tasks'
import type { FirstDraft } from '../worlds/create-world'

/** A colour, a normal and a roughness map of this size fit in one atlas together, twice over. */
const MAX_GROUND_TEXTURE_SIDE = 512
const MAP_PIXELS = 512

/** Work that would hold up everyone's editing if it ran on the studio's main thread. */
export const TASKS = {
  ...BRANCH_TASKS,
  ...MERGE_TASKS,
  ...FOLDER_TASKS,
  ...IMPORT_TASKS,
  ...CHECK_TASKS,
  ...COMMENT_TASKS,
  ...DAMAGE_TASKS,
  ...REPACK_TASKS,
  blobsOfSnapshot,
  sweepBlobs,
  ...SNAPSHOT_TASKS,
  ...CHANGE_TASKS,
  ...RESTORE_TASKS,
  ...BUILD_FILE_TASKS,
  ...RELEASE_TASKS,
  ...UPKEEP_TASKS,

  /** Stores a new world's terrain, and returns the first state of its draft. */
  async firstDraft(db: Database, worldId: string, origin: Origin): Promise<FirstDraft> {
    const landscape = landscapeFrom(origin)
    const terrain = await withBlobs(db, worldId, (_read, write) => storePlan(planGround(landscape), undefined, write))
    const state = encodeNewDraft({ terrain, origin, content: startingContent(landscape, origin.recipe) })
    return { width: origin.bounds.width, height: origin.bounds.height, state }
  },

  /** Stores new land for a fully baked draft, and returns the edit that shows it. `progress` is shared memory. */
  reshape(
    db: Database,
    worldId: string,
    state: Uint8Array,
    request: ReshapeRequest,
    progress: Float32Array,
  ): Promise<ReshapeOutcome> {
    return withBlobs(db, worldId, (read, write) =>
      reshape(loadDocument([state]), request, { read, write }, (share) => (progress[0] = share)),
    )
  },

  /** A zip of a snapshot's world folder. */
  exportFolder(db: Database, worldId: string, hash: Hash, name: string): Promise<Uint8Array> {
    return withBlobs(db, worldId, async (read) =>
      zipFiles(worldFolder.write({ name, snapshot: await (await StoredSnapshot.open(hash, read)).load() }, read)),
    )
  },

  async model(db: Database, worldId: string, files: UploadedFile[]): Promise<ImportedModel> {
    const codecs = await loadCodecs()
    return withBlobs(db, worldId, (_read, write) => importModel(files, codecs, write))
  },

  async groundTexture(
    db: Database,
    worldId: string,
    file: Uint8Array,
    options: Omit<TextureOptions, 'maxSide'>,
  ): Promise<ImportedTexture> {
    const codecs = await loadCodecs()
    return withBlobs(db, worldId, (_read, write) =>
      importTexture(file, { ...options, maxSide: MAX_GROUND_TEXTURE_SIDE }, codecs, write),
    )
  },

  /** A PNG of the main draft, as far as it is saved. */
  async map(db: Database, worldId: string): Promise<Uint8Array> {
    const { doc } = await loadLog(db, worldId)
    return withBlobs(db, worldId, async (read) => {
      const terrain = await StreamedTerrain.open(readTerrainRoot(doc), read)
      terrain.show(readTerrainRoot(doc), readLanes(doc).patches)
      return encodePng(await drawMap(terrain, contentOf(openCollections(doc)), MAP_PIXELS))
    })
  },
}

export type TaskName = keyof typeof TASKS
export type TaskArguments<Name extends TaskName> =
  Parameters<(typeof TASKS)[Name]> extends [Database, ...infer Rest] ? Rest : never

export interface TaskRequest {
  id: number
  name: TaskName
  args: unknown[]
}

export type TaskReply = { id: number } & ({ result: unknown } | { error: Error; badInput: boolean })
