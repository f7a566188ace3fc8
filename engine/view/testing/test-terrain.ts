import { createChunk, type Chunk } from '../../world/chunk'
import { boxContains, chunkBox, chunkLevel, cornersOf, type Box, type ChunkKey } from '../../world/coordinates'
import type { Terrain } from '../../world/terrain'

type Field = (x: number, y: number) => number

/** In metres. No two neighbouring corners are alike, so a sample from the wrong place or level shows. */
export const rough: Field = (x, y) =>
  6 * Math.sin(x / 37) * Math.cos(y / 29) +
  ((Math.imul(x * 7919 + y, Math.imul(y, 104_729) + x + 77) >>> 8) % 1500) / 1000

/** Makes each chunk when it is asked for, so that a world of any size costs only what is seen of it. */
export class TestTerrain implements Terrain {
  readonly loaded = new Map<ChunkKey, Chunk>()
  reachable = true

  constructor(
    public bounds: Box,
    private readonly height: Field = () => 0,
    private readonly ground: Field = () => 0,
  ) {}

  chunk(key: ChunkKey): Chunk | undefined {
    return this.loaded.get(key)
  }

  async load(keys: Iterable<ChunkKey>): Promise<void> {
    await Promise.resolve()
    if (!this.reachable) throw new Error('The terrain cannot be reached.')
    this.loadNow(keys)
  }

  loadNow(keys: Iterable<ChunkKey>): this {
    for (const key of keys) if (!this.loaded.has(key)) this.loaded.set(key, this.make(key))
    return this
  }

  private make(key: ChunkKey): Chunk {
    const [chunk, box, step, corners] = [createChunk(), chunkBox(key), 1 << chunkLevel(key), cornersOf(this.bounds)]
    for (let index = 0; index < chunk.heights.length; index++) {
      const x = box.x + (index & 63) * step
      const y = box.y + (index >> 6) * step
      if (!boxContains(corners, x, y)) continue
      chunk.heights[index] = Math.round(this.height(x, y) * 1000)
      chunk.grounds[index] = this.ground(x, y)
    }
    return chunk
  }
}
