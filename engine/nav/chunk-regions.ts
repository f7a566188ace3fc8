import { CHUNK_AREA, CHUNK_SIZE } from '../world/coordinates'
import { lowestBit, type Standing } from './standing'

/** A run is an unbroken stretch of standing places in one row, packed into a number. Columns count from the chunk's. */
export const firstColumn = (run: number): number => run & 63
export const lastColumn = (run: number): number => (run >> 6) & 63
export const regionIndex = (run: number): number => run >> 12

const found = new Int32Array(CHUNK_AREA / 2)
const parents = new Int32Array(CHUNK_AREA / 2)

/** The parts of one chunk that are connected within it. No corner is cut, so only shared sides connect. */
export class ChunkRegions {
  readonly runs: Int32Array
  /** Where each row's runs begin, and where the last ends. */
  readonly rowStarts = new Uint16Array(CHUNK_SIZE + 1)
  readonly count: number = 0

  constructor(
    standing: Standing,
    readonly west: number,
    readonly south: number,
  ) {
    const { rowStarts } = this
    for (let row = 0; row < CHUNK_SIZE; row++) {
      rowStarts[row + 1] = findRuns(standing, west, south + row, rowStarts[row])
      if (row > 0) joinRows(rowStarts[row - 1], rowStarts[row], rowStarts[row + 1])
    }
    const runs = (this.runs = found.slice(0, rowStarts[CHUNK_SIZE]))
    for (let run = 0; run < runs.length; run++) {
      const root = rootOf(run)
      runs[run] |= (root === run ? this.count++ : regionIndex(runs[root])) << 12
    }
  }

  /** The index of a tile's region, or -1 if it is no standing place. */
  indexAt(x: number, y: number): number {
    const { runs, rowStarts } = this
    const column = x & 63
    for (let run = rowStarts[y & 63]; run < rowStarts[(y & 63) + 1]; run++)
      if (column <= lastColumn(runs[run])) return column >= firstColumn(runs[run]) ? regionIndex(runs[run]) : -1
    return -1
  }
}

/** Adds a row's runs to `found`, and returns how many that then holds. */
function findRuns(standing: Standing, west: number, y: number, before: number): number {
  let count = before
  let first = -1
  for (let offset = 0; offset <= CHUNK_SIZE; offset += 32) {
    const word = offset < CHUNK_SIZE ? standing.word(west + offset, y) : 0
    for (let edges = word ^ ((word << 1) | (first < 0 ? 0 : 1)); edges !== 0; edges &= edges - 1) {
      const column = offset + lowestBit(edges)
      if (first >= 0) {
        parents[count] = count
        found[count++] = first | ((column - 1) << 6)
      }
      first = first < 0 ? column : -1
    }
  }
  return count
}

function joinRows(lowerStart: number, upperStart: number, end: number): void {
  for (let lower = lowerStart, upper = upperStart; lower < upperStart && upper < end;) {
    const below = found[lower]
    const above = found[upper]
    if (firstColumn(below) <= lastColumn(above) && firstColumn(above) <= lastColumn(below)) {
      const one = rootOf(lower)
      const other = rootOf(upper)
      parents[Math.max(one, other)] = Math.min(one, other)
    }
    if (lastColumn(below) < lastColumn(above)) lower++
    else upper++
  }
}

function rootOf(run: number): number {
  let root = run
  while (parents[root] !== root) root = parents[root] = parents[parents[root]]
  return root
}
