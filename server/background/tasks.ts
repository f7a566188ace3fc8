import { compile } from '../../engine/build/compile'
import { contentOf, openCollections } from '../../engine/draft/collection'
import { encodeNewDraft, loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { readPngHeightmap } from '../../engine/formats/png-heightmap'
import type { Hash } from '../../engine/world/blobs'
import { chunksIn, cornersOf } from '../../engine/world/coordinates'
import { heightmapLandscape, type HeightRange } from '../../engine/world/landscape/heightmap'
import { landscapeChunk } from '../../engine/world/landscape/landscape'
import { startingContent } from '../../engine/world/landscape/starting-content'
import { TEMPLATES, type TemplateName } from '../../engine/world/landscape/templates'
import { writeTerrain } from '../../engine/world/write-terrain'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'

export type WorldSource = { seed: number; nature: boolean } & (
  { template: TemplateName; width: number; height: number } | { png: Uint8Array; range: HeightRange }
)

export interface FirstDraft {
  width: number
  height: number
  state: Uint8Array
}

/** Work that would hold up everyone's editing if it ran on the studio's main thread. */
export const TASKS = {
  /** Stores a new world's terrain, and returns the first state of its draft. */
  async firstDraft(db: Database, worldId: string, source: WorldSource): Promise<FirstDraft> {
    const landscape =
      'png' in source
        ? heightmapLandscape(readPngHeightmap(source.png), source.range)
        : TEMPLATES[source.template]({ x: 0, y: 0, width: source.width, height: source.height }, source.seed)
    const { bounds } = landscape
    const keys = landscape.blank ? [] : chunksIn(cornersOf(bounds))
    const terrain = await withBlobs(db, worldId, (_read, write) =>
      writeTerrain({ bounds, keys, chunk: (key) => landscapeChunk(landscape, key) }, write),
    )
    const content = startingContent(landscape, source.nature ? source.seed : undefined)
    return { width: bounds.width, height: bounds.height, state: encodeNewDraft({ terrain, content }) }
  },

  /** Stores the build of a fully baked draft, and returns its hash. */
  build(db: Database, worldId: string, state: Uint8Array): Promise<Hash> {
    const doc = loadDocument([state])
    const snapshot = { terrain: readTerrainRoot(doc), content: contentOf(openCollections(doc)) }
    return withBlobs(db, worldId, (read, write) => compile(snapshot, read, write))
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
