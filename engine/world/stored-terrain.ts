import { binaryFormat, readBounds, readHashTable, writeBox, writeHashTable } from './binary'
import type { Hash, ReadBlob } from './blobs'
import { chunkFormat, EMPTY_CHUNK, type Chunk } from './chunk'
import { ancestorChunk, TOP_LEVEL, type Box, type ChunkKey } from './coordinates'

/** The chunks, of every level, under one top-level chunk: 1,024 × 1,024 tiles. Empty chunks are left out. */
export type TerrainPage = ReadonlyMap<ChunkKey, Hash>

export interface TerrainRoot {
  bounds: Box
  pages: ReadonlyMap<ChunkKey, Hash>
}

export const terrainPageFormat = binaryFormat<TerrainPage>({
  name: 'terrain page',
  magic: 'WLTP',
  version: 1,
  write: writeHashTable,
  read: readHashTable,
})

export const terrainRootFormat = binaryFormat<TerrainRoot>({
  name: 'terrain root',
  magic: 'WLTR',
  version: 1,
  write(encoder, { bounds, pages }) {
    writeBox(encoder, bounds)
    writeHashTable(encoder, pages)
  },
  read: (decoder) => ({ bounds: readBounds(decoder), pages: readHashTable(decoder) }),
})

/** One immutable state of the terrain, read from blobs as it is asked for. */
export class StoredTerrain {
  private readonly pages = new Map<Hash, Promise<TerrainPage>>()

  private constructor(
    readonly hash: Hash,
    readonly root: TerrainRoot,
    private readonly readBlob: ReadBlob,
  ) {}

  /** Pages that `earlier` has read are not fetched again. */
  static async open(hash: Hash, readBlob: ReadBlob, earlier?: StoredTerrain): Promise<StoredTerrain> {
    const terrain = new StoredTerrain(hash, terrainRootFormat.decode(await readBlob(hash)), readBlob)
    for (const pageHash of terrain.root.pages.values()) {
      const page = await earlier?.pages.get(pageHash)?.catch(() => undefined)
      if (page) terrain.pages.set(pageHash, Promise.resolve(page))
    }
    return terrain
  }

  get bounds(): Box {
    return this.root.bounds
  }

  async page(pageKey: ChunkKey): Promise<TerrainPage> {
    const hash = this.root.pages.get(pageKey)
    if (!hash) return new Map()
    let page = this.pages.get(hash)
    if (!page) {
      page = this.readBlob(hash).then(terrainPageFormat.decode)
      page.catch(() => this.pages.delete(hash))
      this.pages.set(hash, page)
    }
    return page
  }

  async hashOf(key: ChunkKey): Promise<Hash | undefined> {
    return (await this.page(ancestorChunk(key, TOP_LEVEL))).get(key)
  }

  async read(key: ChunkKey): Promise<Chunk> {
    const hash = await this.hashOf(key)
    return hash ? chunkFormat.decode(await this.readBlob(hash)) : EMPTY_CHUNK
  }
}
