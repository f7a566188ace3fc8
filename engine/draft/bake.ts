import type * as Y from 'yjs'
import type { Hash, ReadBlob, WriteBlob } from '../world/blobs'
import type { Chunk } from '../world/chunk'
import { chunksIn, cornersOf, intersectBoxes, type Box, type ChunkKey } from '../world/coordinates'
import { foldChunk, foldOrder, type LanePatch } from '../world/fold'
import { sameData } from '../world/same-data'
import { StoredTerrain } from '../world/stored-terrain'
import { writeTerrain } from '../world/write-terrain'
import { captureUpdate, readTerrainRoot, writeTerrainRoot } from './document'
import { keptBounds } from './land-record'
import { lanesOf, readLanes } from './lanes'

export function countUnbaked(doc: Y.Doc): number {
  let count = 0
  for (const lane of lanesOf(doc)) count += lane.length
  return count
}

/** What folding a draft's patches gave. */
export interface Fold {
  /** The baked root, and the corners that patches may change. */
  on: { root: Hash; corners: Box }
  patches: readonly LanePatch[]
  root: Hash
}

/**
 * Folds every patch into new blobs. The document stays as it is. It carries on from an `earlier` fold of the same
 * document, whose blobs must still be there, unless a bake, an undo or a late patch has changed what came first.
 */
export async function foldPatches(doc: Y.Doc, readBlob: ReadBlob, writeBlob: WriteBlob, earlier?: Fold): Promise<Fold> {
  const baked = await StoredTerrain.open(readTerrainRoot(doc), readBlob)
  const on = { root: baked.hash, corners: cornersOf(keptBounds(doc, baked.bounds)) }
  const patches = foldOrder(readLanes(doc).patches)
  const carriesOn = earlier && sameData(earlier.on, on) && earlier.patches.every((patch, at) => patch === patches[at])
  const base = carriesOn ? await StoredTerrain.open(earlier.root, readBlob) : baked

  const patchesByChunk = new Map<ChunkKey, LanePatch[]>()
  for (const record of patches.slice(carriesOn ? earlier.patches.length : 0))
    for (const key of chunksIn(intersectBoxes(record.patch.box, on.corners))) {
      const ofChunk = patchesByChunk.get(key)
      if (ofChunk) ofChunk.push(record)
      else patchesByChunk.set(key, [record])
    }
  if (patchesByChunk.size === 0) return { on, patches, root: base.hash }

  const chunk = async (key: ChunkKey): Promise<Chunk> => foldChunk(await base.read(key), key, patchesByChunk.get(key)!)
  const root = await writeTerrain({ base, bounds: base.bounds, keys: patchesByChunk.keys(), chunk }, writeBlob)
  return { on, patches, root }
}

/** Sets the folded root and empties the lanes in one update, which it returns. Nothing else may write to `doc` meanwhile. */
export async function bake(doc: Y.Doc, readBlob: ReadBlob, writeBlob: WriteBlob): Promise<Uint8Array | undefined> {
  if (countUnbaked(doc) === 0) return undefined
  const { root } = await foldPatches(doc, readBlob, writeBlob)
  return captureUpdate(doc, () => {
    if (root !== readTerrainRoot(doc)) writeTerrainRoot(doc, root)
    // Emptied, never removed: a lane's owner may be offline, and adding to it.
    for (const lane of lanesOf(doc)) if (lane.length > 0) lane.delete(0, lane.length)
  })
}
