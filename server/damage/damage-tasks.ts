import { storeSnapshot } from '../../engine/build/snapshot-writer'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { Inspection } from '../../engine/client/damage'
import { bake } from '../../engine/draft/bake'
import { contentOf, openCollections } from '../../engine/draft/collection'
import { encodeDocument, encodeNewDraft, readTerrainRoot, writeTerrainRoot } from '../../engine/draft/document'
import { readLandRecord, writeLandRecord } from '../../engine/draft/land-record'
import { repack } from '../../engine/draft/repack'
import { FormatError } from '../../engine/world/binary'
import type { Hash } from '../../engine/world/blobs'
import type { Snapshot } from '../../engine/world/content'
import { chunkBox, chunkLevel, type Box } from '../../engine/world/coordinates'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import type { DraftRef } from '../sync/draft-log'
import { describeGroundDamage, findGroundDamage, mendGround } from './ground-damage'
import { loadLog } from './read-rows'

/** What a draft is to start again from. */
export interface FreshStart {
  state: Uint8Array
  snapshot: Hash
  bounds: Box
  /** Where the ground has lost detail. */
  rebuilt: Box[]
}

export const DAMAGE_TASKS = {
  /** Reads the whole log, and looks at every chunk. */
  async inspectDraft(db: Database, { id, worldId }: DraftRef): Promise<Inspection> {
    try {
      const { doc } = await loadLog(db, id)
      const terrain = await withBlobs(db, worldId, (read) => StoredTerrain.open(readTerrainRoot(doc), read))
      const damage = describeGroundDamage(await findGroundDamage(db, worldId, terrain)) ?? null
      return { damage, mendable: damage !== null }
    } catch (error) {
      if (error instanceof FormatError) return { damage: error.message, mendable: false }
      throw error
    }
  },

  /** Of a snapshot, or with none of the draft as it stands, with the ground mended. `epoch` is the new one. */
  freshStart(db: Database, { id, worldId }: DraftRef, epoch: string, from?: Hash): Promise<FreshStart> {
    return withBlobs(db, worldId, async (read, write) => {
      const rebuilt: Box[] = []
      async function mend(root: Hash): Promise<Hash> {
        const damage = await findGroundDamage(db, worldId, await StoredTerrain.open(root, read))
        for (const key of damage.chunks.keys()) if (chunkLevel(key) === 0) rebuilt.push(chunkBox(key))
        return mendGround(db, worldId, damage, write)
      }
      async function ofLog(): Promise<[Snapshot, state: Uint8Array]> {
        const { doc } = await loadLog(db, id)
        writeTerrainRoot(doc, await mend(readTerrainRoot(doc)))
        await bake(doc, read, write)
        const { origin, done, undone } = readLandRecord(doc)
        // Their ground has not been mended.
        if (done.length + undone.length > 0) writeLandRecord(doc, { done: [], undone: [] })
        const world = { terrain: readTerrainRoot(doc), origin, content: contentOf(openCollections(doc)) }
        return [world, encodeDocument(repack(doc, epoch, []))]
      }
      async function ofSnapshot(hash: Hash): Promise<[Snapshot, state: Uint8Array]> {
        const stored = await (await StoredSnapshot.open(hash, read)).load()
        const world = { ...stored, terrain: await mend(stored.terrain) }
        return [world, encodeNewDraft(world)]
      }
      const [world, state] = await (from ? ofSnapshot(from) : ofLog())
      const { bounds } = await StoredTerrain.open(world.terrain, read)
      return { state, snapshot: await storeSnapshot(world, write), bounds, rebuilt }
    })
  },
}
