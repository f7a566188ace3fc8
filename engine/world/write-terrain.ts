import type { Hash, WriteBlob } from './blobs'
import { chunkFormat, copyChunk, createChunk, downsampleInto, isEmptyChunk, type Chunk } from './chunk'
import { ancestorChunk, TOP_LEVEL, type Box, type ChunkKey } from './coordinates'
import { terrainPageFormat, terrainRootFormat, type StoredTerrain } from './stored-terrain'

export interface TerrainRewrite {
  bounds: Box
  /** Supplies every chunk that is not in `keys`. */
  base?: StoredTerrain
  /** The level-0 chunks to write. */
  keys: Iterable<ChunkKey>
  chunk(key: ChunkKey): Chunk | Promise<Chunk>
}

/** Stores chunks, their coarser levels and the tables above them, a page at a time. Returns the new root. */
export async function writeTerrain(rewrite: TerrainRewrite, writeBlob: WriteBlob): Promise<Hash> {
  const keysByPage = new Map<ChunkKey, ChunkKey[]>()
  for (const key of rewrite.keys) {
    const pageKey = ancestorChunk(key, TOP_LEVEL)
    const keys = keysByPage.get(pageKey)
    if (keys) keys.push(key)
    else keysByPage.set(pageKey, [key])
  }

  const pages = new Map(rewrite.base?.root.pages)
  for (const [pageKey, keys] of keysByPage) {
    const page = new Map(await rewrite.base?.page(pageKey))
    for await (const [key, chunk] of withCoarserLevels(keys, rewrite)) {
      if (isEmptyChunk(chunk)) page.delete(key)
      else page.set(key, await writeBlob(chunkFormat.encode(chunk)))
    }
    if (page.size === 0) pages.delete(pageKey)
    else pages.set(pageKey, await writeBlob(terrainPageFormat.encode(page)))
  }
  return writeBlob(terrainRootFormat.encode({ bounds: rewrite.bounds, pages }))
}

async function* withCoarserLevels(keys: ChunkKey[], rewrite: TerrainRewrite): AsyncGenerator<[ChunkKey, Chunk]> {
  const coarser = new Map<ChunkKey, Chunk>()
  for (const key of keys) {
    const chunk = await rewrite.chunk(key)
    yield [key, chunk]
    for (let level = 1; level <= TOP_LEVEL; level++) {
      const coarseKey = ancestorChunk(key, level)
      let coarse = coarser.get(coarseKey)
      if (!coarse) {
        coarse = rewrite.base ? copyChunk(await rewrite.base.read(coarseKey)) : createChunk()
        coarser.set(coarseKey, coarse)
      }
      downsampleInto(coarse, coarseKey, chunk, key)
    }
  }
  yield* coarser
}
