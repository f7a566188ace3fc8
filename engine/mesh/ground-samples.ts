import type { Chunk } from '../world/chunk'
import { chunkBox, chunkKeyAt, clamp, indexInChunk, TOP_LEVEL, type Box, type ChunkKey } from '../world/coordinates'
import type { Terrain } from '../world/terrain'

/** A square of ground to be drawn as one mesh. */
export interface GroundNode {
  /** The square, as the chunk that covers it. */
  key: ChunkKey
  /** The level that it is read from: its own, or a coarser one while its own is loading. */
  level: number
  /** Tiles from one vertex to the next. */
  spacing: number
  /** The larger of its spacing and its neighbour's: south, east, north, west. */
  edges: number[]
  /** The largest spacing that meets at each corner: south-west, south-east, north-east, north-west. */
  corners: number[]
}

/** Reads one layer of the terrain at a level, or at a coarser one where that is not loaded. */
export class GroundReader {
  private lastKey = -1
  private chunk?: Chunk
  private chunkLevel = 0

  constructor(
    private readonly terrain: Terrain,
    private readonly level: number,
    /** The node's own chunk, whose edge stands in where nothing beyond it is loaded. */
    private readonly home: Box,
  ) {}

  read(layer: 'heights' | 'grounds', x: number, y: number): number {
    const key = chunkKeyAt(x, y, this.level)
    if (key !== this.lastKey) {
      this.lastKey = key
      this.chunk = undefined
      for (let level = this.level; level <= TOP_LEVEL && !this.chunk; level++)
        this.chunk = this.terrain.chunk(chunkKeyAt(x, y, (this.chunkLevel = level)))
    }
    if (this.chunk) return this.chunk[layer][indexInChunk(x, y, this.chunkLevel)]
    const { home } = this
    const inside = [clamp(x, home.x, home.x + home.width - 1), clamp(y, home.y, home.y + home.height - 1)] as const
    return inside[0] === x && inside[1] === y ? 0 : this.read(layer, ...inside)
  }
}

export function readerFor(terrain: Terrain, { key, level }: GroundNode): GroundReader {
  const { x, y } = chunkBox(key)
  return new GroundReader(terrain, level, chunkBox(chunkKeyAt(x, y, level)))
}

/** All that a node's mesh is made from, so that equal samples can keep their mesh. */
export interface GroundSamples {
  /** Quads each way. */
  columns: number
  rows: number
  /** Millimetres, with one more vertex all round. */
  heights: Int32Array
  /** For each vertex that must agree with a coarser neighbour: its index, x, y, height, and slope east and north. */
  stitches: number[]
}

export function sampleGround(terrain: Terrain, node: GroundNode): GroundSamples {
  const { bounds } = terrain
  const { spacing, edges, corners } = node
  const box = chunkBox(node.key)
  const reader = readerFor(terrain, node)
  const east = bounds.x + bounds.width
  const north = bounds.y + bounds.height
  const columns = Math.ceil((Math.min(box.x + box.width, east) - box.x) / spacing)
  const rows = Math.ceil((Math.min(box.y + box.height, north) - box.y) / spacing)

  // Past the world's edge, the last sample that a mesh of that spacing has, so that every level agrees on it.
  const onGrid = (value: number, low: number, high: number, step: number): number =>
    value < low ? Math.ceil(low / step) * step : value > high ? Math.floor(high / step) * step : value
  const height = (x: number, y: number, step: number): number =>
    reader.read('heights', onGrid(x, bounds.x, east, step), onGrid(y, bounds.y, north, step))

  const heights = new Int32Array((columns + 3) * (rows + 3))
  for (let row = -1, index = 0; row <= rows + 1; row++)
    for (let column = -1; column <= columns + 1; column++)
      heights[index++] = height(box.x + column * spacing, box.y + row * spacing, spacing)

  const stitches: number[] = []
  const stitch = (column: number, row: number, step: number, slopeStep: number): void => {
    if (slopeStep === spacing) return
    // A vertex between two of the neighbour's slides onto one of them, which leaves neither crack nor T-junction.
    const snap = (value: number, end: number): number =>
      (value >= end ? Math.ceil(value / step) : Math.floor(value / step)) * step
    const x = snap(box.x + column * spacing, east)
    const y = snap(box.y + row * spacing, north)
    const corner =
      corners[
        [
          x === box.x && y === box.y,
          x === box.x + box.width && y === box.y,
          x === box.x + box.width && y === box.y + box.height,
          x === box.x && y === box.y + box.height,
        ].indexOf(true)
      ]
    const reach = corner ?? slopeStep
    const slope = (dx: number, dy: number): number =>
      (height(x + dx, y + dy, reach) - height(x - dx, y - dy, reach)) / (2 * reach)
    stitches.push(row * (columns + 1) + column, x, y, height(x, y, step), slope(reach, 0), slope(0, reach))
  }
  const full = box.width / spacing
  if (columns === full && rows === full) stitch(full, full, spacing, corners[2])
  if (columns === full) stitch(full, 0, spacing, corners[1])
  if (rows === full) stitch(0, full, spacing, corners[3])
  stitch(0, 0, spacing, corners[0])
  for (let column = 0; column <= columns; column++) {
    stitch(column, 0, edges[0], edges[0])
    if (rows === full) stitch(column, full, edges[2], edges[2])
  }
  for (let row = 0; row <= rows; row++) {
    stitch(0, row, edges[3], edges[3])
    if (columns === full) stitch(full, row, edges[1], edges[1])
  }
  return { columns, rows, heights, stitches }
}
