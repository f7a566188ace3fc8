import type { Hash, ReadBlob } from '../world/blobs'
import { EMPTY_CHUNK } from '../world/chunk'
import {
  boxesOverlap,
  chunkBox,
  chunksIn,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../world/coordinates'
import { foldChunk, foldOrder, type LanePatch } from '../world/fold'
import type { PaintPatch } from '../world/patch'
import { StoredTerrain } from '../world/stored-terrain'
import { readTerrainRoot } from './document'
import type { Draft } from './draft'

/** The world is searched in squares of 4 × 4 chunks. */
const SQUARE_LEVEL = 2
const WORK_MS = 30
/** The most tiles that one deletion's patches may span. Every open editor holds them until they are baked. */
const MAX_REPAINT_AREA = 2048 * 2048

/** The tiles of one square that have the ground. */
export interface PaintedSquare {
  tiles: number
  /** The one of them that is nearest to their middle. */
  place: Point
  box: Box
  /** Over the box. Dropped from all squares once they span more than can be repainted. */
  mask?: Uint8Array
}

interface SearchOptions {
  signal?: AbortSignal
  onProgress?(share: number): void
}

/** Finds every tile of one ground. It reads the stored chunks a few at a time, and keeps none of them. */
export class GroundSearch {
  /** Stored chunks that lack the ground, which a second search need not fetch. */
  private readonly without = new Set<Hash>()

  constructor(
    private readonly draft: Draft,
    private readonly readBlob: ReadBlob,
    private readonly code: number,
  ) {}

  /** As the world is when it is called. The square with the most tiles comes first. */
  async run({ signal, onProgress }: SearchOptions = {}): Promise<PaintedSquare[]> {
    const paint = foldOrder(this.draft.unbakedPatches).filter(
      ({ patch }) => patch.kind === 'paint' && patch.layer === 'grounds',
    )
    const stored = await StoredTerrain.open(readTerrainRoot(this.draft.doc), this.readBlob)
    const squares = chunksIn(stored.bounds, SQUARE_LEVEL).map((key) => intersectBoxes(chunkBox(key), stored.bounds))
    const found: PaintedSquare[] = []
    let [area, restedAt] = [0, Date.now()]
    for (const [index, square] of squares.entries()) {
      const painted = summarise(square, await this.mark(square, stored, paint))
      // Empty chunks need no fetch, so nothing else would let the page draw.
      if (Date.now() - restedAt > WORK_MS)
        restedAt = await new Promise((resolve) => setTimeout(() => resolve(Date.now())))
      signal?.throwIfAborted()
      onProgress?.((index + 1) / squares.length)
      if (!painted) continue
      found.push(painted)
      area += painted.box.width * painted.box.height
      if (area > MAX_REPAINT_AREA) for (const each of found) each.mask = undefined
    }
    return found.sort((a, b) => b.tiles - a.tiles)
  }

  private async mark(square: Box, stored: StoredTerrain, paint: LanePatch[]): Promise<Uint8Array | undefined> {
    const keys = chunksIn(square)
    const chunks = await Promise.all(keys.map((key) => this.groundsIn(key, stored, paint)))
    if (!chunks.some(Boolean)) return undefined
    const mask = new Uint8Array(square.width * square.height)
    chunks.forEach((grounds, index) => {
      const { x: west, y: south, width, height } = intersectBoxes(chunkBox(keys[index]), square)
      for (let y = south; grounds && y < south + height; y++)
        for (let x = west; x < west + width; x++)
          if (grounds[indexInChunk(x, y)] === this.code) mask[(y - square.y) * square.width + x - square.x] = 1
    })
    return mask
  }

  /** Undefined where the chunk has none of the ground. */
  private async groundsIn(key: ChunkKey, stored: StoredTerrain, paint: LanePatch[]): Promise<Uint16Array | undefined> {
    const hash = (await stored.hashOf(key)) ?? ''
    const patches = paint.filter(({ patch }) => boxesOverlap(patch.box, chunkBox(key)))
    if (patches.length === 0 && this.without.has(hash)) return undefined
    const { grounds } = foldChunk(hash ? await stored.read(key) : EMPTY_CHUNK, key, patches)
    if (grounds.includes(this.code)) return grounds
    if (patches.length === 0) this.without.add(hash)
    return undefined
  }
}

function summarise(square: Box, marked: Uint8Array | undefined): PaintedSquare | undefined {
  if (!marked) return undefined
  const forEachTile = (visit: (column: number, row: number) => void): void => {
    for (let row = 0, index = 0; row < square.height; row++)
      for (let column = 0; column < square.width; column++) if (marked[index++]) visit(column, row)
  }
  let [tiles, west, south, east, north] = [0, Infinity, Infinity, 0, 0]
  forEachTile((column, row) => {
    tiles++
    west = Math.min(west, column)
    east = Math.max(east, column)
    south = Math.min(south, row)
    north = row
  })
  if (tiles === 0) return undefined

  const box = { x: square.x + west, y: square.y + south, width: east - west + 1, height: north - south + 1 }
  const mask = new Uint8Array(box.width * box.height)
  const place = { x: 0, y: 0 }
  let nearest = Infinity
  forEachTile((column, row) => {
    mask[(row - south) * box.width + column - west] = 1
    const distance = (2 * column - west - east) ** 2 + (2 * row - south - north) ** 2
    if (distance >= nearest) return
    nearest = distance
    place.x = square.x + column
    place.y = square.y + row
  })
  return { tiles, place, box, mask }
}

export const canRepaint = (squares: PaintedSquare[]): boolean => squares.every(({ mask }) => mask)

/** Each names the code that it expects, so it needs no ground loaded, and spares a tile that was painted over meanwhile. */
export function repaintPatches(squares: PaintedSquare[], from: number, to: number): PaintPatch[] {
  return squares.map(({ box, mask }) => {
    const filled = (code: number): Uint16Array => new Uint16Array(mask!.length).fill(code)
    return { kind: 'paint', layer: 'grounds', box, mask: mask!, values: filled(to), expected: filled(from) }
  })
}
