import { CHUNK_AREA, chunkKeyAt, indexInChunk, type Box, type ChunkKey, type Point } from '../../world/coordinates'
import { BLOCKED, FLY_ONLY, OPEN, TileMap } from '../tile-map'

const TILE_OF_MARK: Record<string, number> = { '#': BLOCKED, '~': FLY_ONLY }

/** Tiles drawn as text, north row first: `#` is blocked, `~` fly-only, and any other mark open. */
export class Grid {
  readonly bounds: Box
  readonly chunks = new Map<ChunkKey, Uint8Array>()
  readonly tiles: TileMap
  private readonly rows: string[]

  constructor(drawing: string) {
    this.rows = drawing.trim().split(/\s+/).reverse()
    this.bounds = { x: 0, y: 0, width: this.rows[0].length, height: this.rows.length }
    this.tiles = new TileMap(this.bounds)
    for (const { x, y, mark } of this.marks()) {
      const key = chunkKeyAt(x, y)
      if (!this.chunks.has(key)) this.chunks.set(key, new Uint8Array(CHUNK_AREA))
      this.chunks.get(key)![indexInChunk(x, y)] = TILE_OF_MARK[mark] ?? OPEN
    }
    for (const [key, permissions] of this.chunks) this.tiles.setChunk(key, permissions)
  }

  /** South-west first. */
  marks(): (Point & { mark: string })[] {
    return this.rows.flatMap((row, y) => [...row].map((mark, x) => ({ x, y, mark })))
  }

  all(wanted: string): Point[] {
    return this.marks().flatMap(({ x, y, mark }) => (mark === wanted ? { x, y } : []))
  }

  find(mark: string): Point {
    const [first] = this.all(mark)
    if (!first) throw new Error(`The grid has no “${mark}”.`)
    return first
  }
}

/** A drawing without its indentation, as `draw` gives it. */
export const drawn = (drawing: string): string => drawing.trim().split(/\s+/).join('\n')

export function draw({ x, y, width, height }: Box, markAt: (x: number, y: number) => string): string {
  const row = (north: number): string => Array.from({ length: width }, (_, east) => markAt(x + east, north)).join('')
  return Array.from({ length: height }, (_, index) => row(y + height - 1 - index)).join('\n')
}

export const drawTiles = (tiles: TileMap, box = tiles.bounds): string => draw(box, (x, y) => '.~#'[tiles.at(x, y)])
