import type * as Y from 'yjs'
import type { Hash, ReadBlob, WriteBlob } from '../world/blobs'
import { chunksIn, cornersOf, intersectBoxes, type ChunkKey } from '../world/coordinates'
import { foldChunk, foldOrder, type LanePatch } from '../world/fold'
import { StoredTerrain } from '../world/stored-terrain'
import { writeTerrain } from '../world/write-terrain'
import { captureUpdate, readTerrainRoot, writeTerrainRoot } from './document'
import { keptBounds } from './land-record'
import { lanesOf, readLanes } from './lanes'

export function countUnbaked(doc: Y.Doc): number {
  let count = 0
  for (const [, lane] of lanesOf(doc)) count += lane.length
  return count
}

/** Folds every patch into new blobs, and returns their root. The document stays as it is. */
export async function foldPatches(doc: Y.Doc, readBlob: ReadBlob, writeBlob: WriteBlob): Promise<Hash> {
  if (countUnbaked(doc) === 0) return readTerrainRoot(doc)
  const base = await StoredTerrain.open(readTerrainRoot(doc), readBlob)
  const corners = cornersOf(keptBounds(doc, base.bounds))
  const patchesByChunk = new Map<ChunkKey, LanePatch[]>()
  for (const record of foldOrder(readLanes(doc).patches))
    for (const key of chunksIn(intersectBoxes(record.patch.box, corners))) {
      const patches = patchesByChunk.get(key)
      if (patches) patches.push(record)
      else patchesByChunk.set(key, [record])
    }

  return writeTerrain(
    {
      base,
      bounds: base.bounds,
      keys: patchesByChunk.keys(),
      chunk: async (key) => foldChunk(await base.read(key), key, patchesByChunk.get(key)!),
    },
    writeBlob,
  )
}

/** Sets the folded root and empties the lanes in one update, which it returns. Nothing else may write to `doc` meanwhile. */
export async function bake(doc: Y.Doc, readBlob: ReadBlob, writeBlob: WriteBlob): Promise<Uint8Array | undefined> {
  if (countUnbaked(doc) === 0) return undefined
  const root = await foldPatches(doc, readBlob, writeBlob)
  return captureUpdate(doc, () => {
    if (root !== readTerrainRoot(doc)) writeTerrainRoot(doc, root)
    // Emptied, never removed: a lane's owner may be offline, and adding to it.
    for (const [, lane] of lanesOf(doc)) if (lane.length > 0) lane.delete(0, lane.length)
  })
}
