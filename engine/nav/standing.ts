import { CHUNK_SIZE, type Box } from '../world/coordinates'
import { ChunkGrid } from './chunk-grid'
import { FLY_ONLY, OPEN, type Mover, type TileMap } from './tile-map'

export const MAX_MOVER_SIDE = 16
/** No scan runs further than the first tile of the next sector, which bounds its cost and what it depends on. */
export const SECTOR_BITS = 8

/**
 * A chunk is five boards of one bit for each tile, two words to a line. The first has the standing places, by rows.
 * The others have where a straight scan stops, for east, north, west and south, by lines that run that way.
 */
const BOARD = 2 * CHUNK_SIZE
const SOLID = new Int32Array(5 * BOARD).fill(-1, BOARD)

/** The standing places of the chunk that is being made, with a border of one tile: as bytes, and as lines of bits. */
const SIDE = CHUNK_SIZE + 2
const SCRATCH = {
  places: new Uint8Array(SIDE * SIDE),
  lines: new Int32Array(2 * SIDE),
  row: new Uint8Array(SIDE + MAX_MOVER_SIDE),
  clearRows: new Int32Array(SIDE),
}

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word)

/** Where one kind of mover can stand, so that to a search it is a single tile. Each chunk is made on first use. */
export class Standing {
  private readonly chunks: ChunkGrid<Int32Array>

  constructor(
    readonly tiles: TileMap,
    private readonly mover: Mover,
  ) {
    this.chunks = new ChunkGrid(tiles.bounds)
  }

  /** Takes boxes of changed tiles, and returns those whose standing places or stops may have changed. */
  forget(changed: Box[]): Box[] {
    const { width, height } = this.mover
    const stale = changed.map((box) => ({
      x: box.x - width,
      y: box.y - height,
      width: box.width + width + 1,
      height: box.height + height + 1,
    }))
    this.chunks.cover(this.tiles.bounds)
    for (const box of stale) this.chunks.forget(box)
    return stale
  }

  has(x: number, y: number): boolean {
    return ((this.word(x, y) >>> (x & 31)) & 1) === 1
  }

  /** The 32 places of a row that include this one, the westernmost in the lowest bit. */
  word(x: number, y: number): number {
    return this.chunkAt(x, y)[((y & 63) << 1) | ((x >> 5) & 1)]
  }

  canStep(x: number, y: number, east: number, north: number): boolean {
    return (
      this.has(x + east, y + north) && (east === 0 || north === 0 || (this.has(x + east, y) && this.has(x, y + north)))
    )
  }

  /**
   * How many straight steps lead to the first tile that is no standing place, or is just past a corner, or is in
   * another sector. More than `most` if none is that near.
   */
  scan(x: number, y: number, heading: number, most: number): number {
    const vertical = (heading & 2) !== 0
    const from = vertical ? y : x
    const line = BOARD * (1 + (heading >> 1)) + (((vertical ? x : y) & 63) << 1)
    if (heading < 4)
      for (let at = from + 1; at - from <= most; at = (at | 31) + 1) {
        const stops = this.chunkAt(vertical ? x : at, vertical ? at : y)[line + ((at >> 5) & 1)] >> (at & 31)
        if (stops !== 0) return at - from + lowestBit(stops)
      }
    else
      for (let at = from - 1; from - at <= most; at = (at & ~31) - 1) {
        const stops = this.chunkAt(vertical ? x : at, vertical ? at : y)[line + ((at >> 5) & 1)] << (~at & 31)
        if (stops !== 0) return from - at + Math.clz32(stops)
      }
    return most + 1
  }

  private chunkAt(x: number, y: number): Int32Array {
    return this.chunks.get(x, y) ?? this.make(x & -CHUNK_SIZE, y & -CHUNK_SIZE)
  }

  private make(west: number, south: number): Int32Array {
    const { x, y, width, height } = this.tiles.bounds
    if (west >= x + width || south >= y + height || west + CHUNK_SIZE <= x || south + CHUNK_SIZE <= y) return SOLID
    let boards = SOLID
    if (this.tiles.knows({ x: west, y: south })) {
      boards = new Int32Array(5 * BOARD)
      this.findPlaces(west - 1, south - 1)
      packLines(SIDE, 1)
      boards.set(SCRATCH.lines.subarray(2, 2 + BOARD))
      markStops(boards, BOARD, SIDE, 1, west)
      packLines(1, SIDE)
      markStops(boards, 2 * BOARD, 1, SIDE, south)
    }
    this.chunks.set(west, south, boards)
    return boards
  }

  /** Counts clear tiles from the north-east, so a large mover costs little more than a small one. */
  private findPlaces(west: number, south: number): void {
    const { tiles } = this
    const { width, height, movement } = this.mover
    const strictest = movement === 'fly' ? FLY_ONLY : OPEN
    const { places, clearRows, row } = SCRATCH
    const side = SIDE
    clearRows.fill(0)
    for (let north = side + height - 2; north >= 0; north--) {
      tiles.copyRow(west, south + north, side + width - 1, row)
      const first = Math.min(north, side - 1) * side
      for (let column = side + width - 2, clear = 0; column >= 0; column--) {
        clear = (clear + 1) * +(row[column] <= strictest)
        if (column >= side) continue
        clearRows[column] = (clearRows[column] + 1) * +(clear >= width)
        places[first + column] = +(clearRows[column] >= height)
      }
    }
  }
}

/** In `places`, lines are `across` apart, and the tiles of a line `along`. */
function packLines(across: number, along: number): void {
  const { places, lines } = SCRATCH
  for (let index = 0; index < lines.length; index++) {
    const first = (index >> 1) * across + (1 + 32 * (index & 1)) * along
    let word = 0
    for (let bit = 0; bit < 32; bit++) word |= places[first + bit * along] << bit
    lines[index] = word
  }
}

/** Fills the board for one direction and that for its opposite. The lines begin at coordinate `start`. */
function markStops(boards: Int32Array, board: number, across: number, along: number, start: number): void {
  const { places, lines } = SCRATCH
  for (let index = 0; index < BOARD; index++) {
    const offset = 32 * (index & 1)
    let forward = ~lines[index + 2]
    let backward = forward
    for (let side = index; side <= index + 4; side += 4) {
      const before = (side >> 1) * across + offset * along
      const beside = lines[side]
      forward |= beside & ~((beside << 1) | places[before])
      backward |= beside & ~((beside >>> 1) | (places[before + 33 * along] << 31))
    }
    const first = start + offset
    boards[board + index] = (first - 1) >> SECTOR_BITS === first >> SECTOR_BITS ? forward : forward | 1
    boards[board + 2 * BOARD + index] =
      (first + 32) >> SECTOR_BITS === first >> SECTOR_BITS ? backward : backward | (1 << 31)
  }
}
