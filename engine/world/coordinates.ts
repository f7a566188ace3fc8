/** x runs east and y north. Tile (x, y) has corner (x, y) as its south-west corner. */
export interface Point {
  x: number
  y: number
}

/** A rectangle of tiles, or of corners, by its south-west member. */
export interface Box extends Point {
  width: number
  height: number
}

export const CHUNK_SIZE = 64
export const CHUNK_AREA = CHUNK_SIZE * CHUNK_SIZE
export const MAX_WORLD_SIZE = 8192
/** No coordinate strays further from zero, which lets a chunk's place fit a small integer. */
export const MAX_COORDINATE = 200_000

/**
 * Names a chunk. Level 0 is the terrain itself. A chunk of level n keeps every 2ⁿ-th sample of a square 2ⁿ times as
 * wide, so that distant ground can be drawn without fetching all of it.
 */
export type ChunkKey = number
export const TOP_LEVEL = 4

const KEY_OFFSET = 4096

export function chunkKey(column: number, row: number, level = 0): ChunkKey {
  return (level << 26) | ((row + KEY_OFFSET) << 13) | (column + KEY_OFFSET)
}

const chunkColumn = (key: ChunkKey): number => (key & 0x1fff) - KEY_OFFSET
const chunkRow = (key: ChunkKey): number => ((key >> 13) & 0x1fff) - KEY_OFFSET
export const chunkLevel = (key: ChunkKey): number => key >> 26

export function chunkKeyAt(x: number, y: number, level = 0): ChunkKey {
  return chunkKey(Math.floor(x) >> (6 + level), Math.floor(y) >> (6 + level), level)
}

export function neighbourChunk(key: ChunkKey, east: number, north: number): ChunkKey {
  return chunkKey(chunkColumn(key) + east, chunkRow(key) + north, chunkLevel(key))
}

/** The chunk of a coarser level that covers this one. */
export function ancestorChunk(key: ChunkKey, level: number): ChunkKey {
  const shift = level - chunkLevel(key)
  return chunkKey(chunkColumn(key) >> shift, chunkRow(key) >> shift, level)
}

/** Where a tile or corner sits in its chunk's arrays. */
export const indexInChunk = (x: number, y: number, level = 0): number =>
  (((y >> level) & 63) << 6) | ((x >> level) & 63)

export function chunkBox(key: ChunkKey): Box {
  const size = CHUNK_SIZE << chunkLevel(key)
  return { x: chunkColumn(key) * size, y: chunkRow(key) * size, width: size, height: size }
}

export function chunksIn(box: Box, level = 0): ChunkKey[] {
  const keys: ChunkKey[] = []
  if (box.width <= 0 || box.height <= 0) return keys
  const shift = 6 + level
  for (let row = box.y >> shift; row <= (box.y + box.height - 1) >> shift; row++)
    for (let column = box.x >> shift; column <= (box.x + box.width - 1) >> shift; column++)
      keys.push(chunkKey(column, row, level))
  return keys
}

/** The corners of a box of tiles: one more each way. */
export const cornersOf = (tiles: Box): Box => ({ ...tiles, width: tiles.width + 1, height: tiles.height + 1 })

export function boxAround({ x, y }: Point, radius: number): Box {
  const west = Math.floor(x - radius)
  const south = Math.floor(y - radius)
  return { x: west, y: south, width: Math.ceil(x + radius) - west + 1, height: Math.ceil(y + radius) - south + 1 }
}

/** The box with a margin on every side. */
export function grownBy({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin }
}

export function boxContains(box: Box, x: number, y: number): boolean {
  return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
}

export function intersectBoxes(a: Box, b: Box): Box {
  const x = Math.max(a.x, b.x)
  const y = Math.max(a.y, b.y)
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  }
}

export function middleTile(box: Box): Point {
  return { x: box.x + (box.width >> 1), y: box.y + (box.height >> 1) }
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value))

/** The point itself if it is on a tile of the box, or else the nearest tile that is. */
export function clampToBox({ x, y }: Point, box: Box): Point {
  return { x: clamp(x, box.x, box.x + box.width - 1), y: clamp(y, box.y, box.y + box.height - 1) }
}

/** Rings of tiles, nearest first. */
export function* tilesOutwardFrom({ x, y }: Point, radius: number): Generator<Point> {
  yield { x, y }
  for (let ring = 1; ring <= radius; ring++)
    for (let step = 0; step < 2 * ring; step++) {
      const along = step % 2 ? (step + 1) / 2 : -step / 2
      yield { x: x + along, y: y - ring }
      yield { x: x + ring, y: y + along }
      yield { x: x - along, y: y + ring }
      yield { x: x - ring, y: y - along }
    }
}
