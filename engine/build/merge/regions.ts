import type { Box, Point } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { overlapId, type Side, type TerrainLayer } from './overlap'

export const CELL_SIZE = 8
/** For each layer. Past it, regions that are further apart are joined, until there are no more than this. */
const MOST_REGIONS = 100
/** A larger region is drawn as its box. */
const MOST_OUTLINED_CELLS = 400

/** The least and the most of something: changes of height, or what was painted. */
export type Span = [low: number, high: number]

/** A square of samples, of which some were changed by both sides. */
interface Cell extends Point {
  /** A bit for each such sample, the south row first. */
  rows: Uint8Array
  digest: number
  spans: Record<Side, Span>
}

/** Such samples that lie together, and are settled as one. */
export interface Region {
  id: string
  layer: TerrainLayer
  /** The south-west sample of each of its cells. */
  cells: Point[]
  samples: number
  box: Box
  outline?: [Point, Point][]
  spans: Record<Side, Span>
}

const keyAt = (column: number, row: number): number => row * 2 ** 17 + column
const cellKey = (x: number, y: number): number => keyAt(x >> 3, y >> 3)
const spanOf = (spans: Span[]): Span =>
  spans.reduce(([low, high], next) => [Math.min(low, next[0]), Math.max(high, next[1])])

function widen(span: Span, value: number): void {
  span[0] = Math.min(span[0], value)
  span[1] = Math.max(span[1], value)
}

/** Gathers the samples of one layer that both sides changed. */
export class RegionFinder {
  private readonly cells = new Map<number, Cell>()

  constructor(private readonly layer: TerrainLayer) {}

  add(x: number, y: number, base: number, ours: number, theirs: number): void {
    let cell = this.cells.get(cellKey(x, y))
    if (!cell) {
      const spans: Cell['spans'] = { ours: [Infinity, -Infinity], theirs: [Infinity, -Infinity] }
      cell = { x: x & -CELL_SIZE, y: y & -CELL_SIZE, rows: new Uint8Array(CELL_SIZE), digest: 0, spans }
      this.cells.set(cellKey(x, y), cell)
    }
    cell.rows[y & 7] |= 1 << (x & 7)
    for (const value of [x, y, base, ours, theirs]) {
      const mixed = Math.imul(cell.digest ^ value, 0x9e3779b1)
      cell.digest = mixed ^ (mixed >>> 15)
    }
    const from = this.layer === 'heights' ? base : 0
    widen(cell.spans.ours, ours - from)
    widen(cell.spans.theirs, theirs - from)
  }

  /** From south to north. */
  regions(): Region[] {
    const cells = [...this.cells].sort(([a], [b]) => a - b).map(([, cell]) => cell)
    for (let shift = 3; ; shift++) {
      const clusters = cluster(cells, shift)
      if (clusters.length <= MOST_REGIONS) return clusters.map((members) => this.regionOf(members))
    }
  }

  private has(x: number, y: number): boolean {
    return Boolean((this.cells.get(cellKey(x, y))?.rows[y & 7] ?? 0) & (1 << (x & 7)))
  }

  private regionOf(cells: Cell[]): Region {
    const { layer } = this
    let samples = 0
    const corners: Point[] = []
    for (const cell of cells) {
      const points = samplesOf(cell)
      const { x, y, width, height } = extentOf(points)
      samples += points.length
      corners.push({ x, y }, { x: x + width + 1, y: y + height + 1 })
    }
    const digests = cells.map(({ digest }) => digest)
    return {
      id: overlapId(`${layer}@${cells[0].x},${cells[0].y}`, digests),
      layer,
      cells: cells.map(({ x, y }) => ({ x, y })),
      samples,
      box: extentOf(corners),
      outline: cells.length <= MOST_OUTLINED_CELLS ? this.outlineOf(cells.flatMap(samplesOf)) : undefined,
      spans: {
        ours: spanOf(cells.map(({ spans }) => spans.ours)),
        theirs: spanOf(cells.map(({ spans }) => spans.theirs)),
      },
    }
  }

  /** Each straight stretch of the border, as one line. A corner counts as the square around it. */
  private outlineOf(samples: Point[]): [Point, Point][] {
    const shift = this.layer === 'heights' ? 0.5 : 0
    const lines: [Point, Point][] = []
    // prettier-ignore
    for (const [east, north] of [[0, -1], [0, 1], [-1, 0], [1, 0]]) {
      const [alongX, alongY] = [Math.abs(north), Math.abs(east)]
      const isBorder = (x: number, y: number): boolean => this.has(x, y) && !this.has(x + east, y + north)
      for (const { x, y } of samples) {
        if (!isBorder(x, y) || isBorder(x - alongX, y - alongY)) continue
        let length = 1
        while (isBorder(x + length * alongX, y + length * alongY)) length++
        const from = { x: x + Math.max(0, east) - shift, y: y + Math.max(0, north) - shift }
        lines.push([from, { x: from.x + length * alongX, y: from.y + length * alongY }])
      }
    }
    return lines
  }
}

function samplesOf({ x, y, rows }: Cell): Point[] {
  const samples: Point[] = []
  for (let row = 0; row < CELL_SIZE; row++)
    for (let column = 0; column < CELL_SIZE; column++)
      if (rows[row] & (1 << column)) samples.push({ x: x + column, y: y + row })
  return samples
}

/** Cells go together when they lie in squares, 2^`shift` wide, that touch. */
export function cluster<T extends Point>(cells: T[], shift: number): T[][] {
  const squares = new Map<number, T[]>()
  for (const cell of cells) {
    const key = keyAt(cell.x >> shift, cell.y >> shift)
    if (!squares.get(key)?.push(cell)) squares.set(key, [cell])
  }
  const clusters: T[][] = []
  const reached = new Set<number>()
  for (const start of squares.keys()) {
    if (reached.has(start)) continue
    reached.add(start)
    const keys = [start]
    for (const key of keys)
      for (let index = 0; index < 9; index++) {
        const beside = key + keyAt((index % 3) - 1, Math.floor(index / 3) - 1)
        if (!squares.has(beside) || reached.has(beside)) continue
        reached.add(beside)
        keys.push(beside)
      }
    clusters.push(keys.flatMap((key) => squares.get(key)!))
  }
  return clusters
}
