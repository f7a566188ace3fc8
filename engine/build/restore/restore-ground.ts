import type { Hash, WriteBlob } from '../../world/blobs'
import { copyChunk, type Chunk } from '../../world/chunk'
import type { Content } from '../../world/content'
import { boxesOverlap, chunkBox, cornersOf, intersectBoxes, type Box, type ChunkKey } from '../../world/coordinates'
import { forSamplesIn } from '../../world/landscape/landscape'
import { extentOf, outlineOf } from '../../world/polygon'
import { StoredTerrain } from '../../world/stored-terrain'
import { writeTerrain } from '../../world/write-terrain'
import { changedChunks } from '../snapshot-changes'
import type { StoredSnapshot } from '../stored-snapshot'
import type { WorkingCopy } from './working-copy'

/** Gives today's code for one of the past's. A deleted material is brought back, under a free code if its own was taken. */
function codeTranslator(grounds: WorkingCopy['grounds'], past: Content['grounds']): (code: number) => number {
  // Of two with one code, the first by id is drawn.
  const idsByCode = new Map([...past].sort(([a], [b]) => (a < b ? 1 : -1)).map(([id, { code }]) => [code, id]))
  return (code) => {
    const id = idsByCode.get(code)
    if (id === undefined) return code
    if (!grounds.has(id)) {
      const taken = new Set([...grounds.values()].map((ground) => ground.code))
      let free = code
      while (taken.has(free) && taken.size <= 0xffff) free = (free + 1) & 0xffff
      grounds.set(id, { ...past.get(id)!, code: free })
    }
    return grounds.get(id)!.code
  }
}

/** The tiles of a region that both sides have, and all their corners. Only chunks that differ are read. */
export async function restoreGround(
  copy: WorkingCopy,
  { present, past, pastGrounds }: { present: StoredTerrain; past: StoredTerrain; pastGrounds: Content['grounds'] },
  tiles: Box,
  write: WriteBlob,
): Promise<Hash> {
  const corners = cornersOf(tiles)
  const keys = (await changedChunks(present, past)).filter((key) => boxesOverlap(chunkBox(key), corners))
  const translate = codeTranslator(copy.grounds, pastGrounds)
  async function chunk(key: ChunkKey): Promise<Chunk> {
    const [restored, old] = await Promise.all([present.read(key).then(copyChunk), past.read(key)])
    forSamplesIn(key, corners, (_x, _y, at) => (restored.heights[at] = old.heights[at]))
    forSamplesIn(key, tiles, (_x, _y, at) => {
      restored.grounds[at] = translate(old.grounds[at])
      restored.permissions[at] = old.permissions[at]
    })
    return restored
  }
  return writeTerrain({ base: present, bounds: present.bounds, keys, chunk }, write)
}

export const terrainOf = ({ root, readBlob }: StoredSnapshot): Promise<StoredTerrain> =>
  StoredTerrain.open(root.terrain, readBlob)

/** A box around every corner and tile that a restore has changed, if it changed any. */
export async function replacedGround(
  before: StoredSnapshot,
  after: StoredSnapshot,
  region?: Box,
): Promise<Box | undefined> {
  const keys = await changedChunks(await terrainOf(before), await terrainOf(after))
  if (keys.length === 0) return undefined
  const chunks = extentOf(keys.flatMap((key) => outlineOf(chunkBox(key))))
  return region ? intersectBoxes(chunks, cornersOf(region)) : chunks
}
