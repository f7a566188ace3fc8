import { binaryFormat, readSteps, writeSteps } from './binary'
import { PERMISSIONS } from './catalog'
import { CHUNK_AREA, CHUNK_SIZE, chunkBox, chunkLevel, indexInChunk, type ChunkKey } from './coordinates'

/** 64 × 64 tiles, south row first, with the height of each tile's south-west corner. */
export interface Chunk {
  /** Millimetres. */
  heights: Int32Array
  /** Ground codes. */
  grounds: Uint16Array
  /** 0 where nothing is painted, or else 1 + an index into `PERMISSIONS`. */
  permissions: Uint8Array
}

/** In millimetres, either way from zero. */
export const MAX_HEIGHT = 100_000_000

export function createChunk(): Chunk {
  return {
    heights: new Int32Array(CHUNK_AREA),
    grounds: new Uint16Array(CHUNK_AREA),
    permissions: new Uint8Array(CHUNK_AREA),
  }
}

/** Stands for every chunk that the terrain's table leaves out. Never written to. */
export const EMPTY_CHUNK = createChunk()

export function copyChunk({ heights, grounds, permissions }: Chunk): Chunk {
  return { heights: heights.slice(), grounds: grounds.slice(), permissions: permissions.slice() }
}

export function isEmptyChunk({ heights, grounds, permissions }: Chunk): boolean {
  return [heights, grounds, permissions].every((values) => !values.some((value) => value !== 0))
}

/** Copies a level-0 chunk's samples into the coarser chunk that covers it. */
export function downsampleInto(coarse: Chunk, coarseKey: ChunkKey, fine: Chunk, fineKey: ChunkKey): void {
  const level = chunkLevel(coarseKey)
  const origin = chunkBox(fineKey)
  for (let y = 0; y < CHUNK_SIZE; y += 1 << level)
    for (let x = 0; x < CHUNK_SIZE; x += 1 << level) {
      const from = indexInChunk(x, y)
      const to = indexInChunk(origin.x + x, origin.y + y, level)
      coarse.heights[to] = fine.heights[from]
      coarse.grounds[to] = fine.grounds[from]
      coarse.permissions[to] = fine.permissions[from]
    }
}

export const chunkFormat = binaryFormat<Chunk>({
  name: 'terrain chunk',
  magic: 'WLCH',
  version: 1,
  write(encoder, { heights, grounds, permissions }) {
    // Neighbouring rows slope alike, so a row's difference from the one before takes about half the bytes.
    writeSteps(
      encoder,
      heights.map((height, index) => (index < CHUNK_SIZE ? height : height - heights[index - CHUNK_SIZE])),
    )
    writeSteps(encoder, grounds)
    writeSteps(encoder, permissions)
  },
  read(decoder) {
    const chunk = createChunk()
    readSteps(decoder, chunk.heights)
    for (let index = CHUNK_SIZE; index < CHUNK_AREA; index++) chunk.heights[index] += chunk.heights[index - CHUNK_SIZE]
    readSteps(decoder, chunk.grounds)
    readSteps(decoder, chunk.permissions, PERMISSIONS.length)
    return chunk
  },
})
