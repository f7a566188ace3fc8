import {
  boxContains,
  chunkKeyAt,
  indexInChunk,
  tilesOutwardFrom,
  type Box,
  type ChunkKey,
  type Point,
} from '../world/coordinates'

/** Tile permissions, from the most lenient to the strictest. */
export const OPEN = 0
export const FLY_ONLY = 1
export const BLOCKED = 2

/** A box of tiles that moves. Its position is its south-west tile. */
export interface Mover {
  width: number
  height: number
  movement: 'walk' | 'fly'
}

/** Tile permissions by chunk. Tiles outside the bounds, or in a chunk that it has not been given, are blocked. */
export class TileMap {
  private readonly chunks = new Map<ChunkKey, Uint8Array>()

  constructor(public bounds: Box) {}

  setChunk(key: ChunkKey, permissions: Uint8Array): void {
    this.chunks.set(key, permissions)
  }

  /** The copy shares the chunks, which never change. */
  clone(): TileMap {
    const copy = new TileMap(this.bounds)
    for (const [key, permissions] of this.chunks) copy.setChunk(key, permissions)
    return copy
  }

  knows({ x, y }: Point): boolean {
    return this.chunks.has(chunkKeyAt(x, y))
  }

  at(x: number, y: number): number {
    if (!boxContains(this.bounds, x, y)) return BLOCKED
    return this.chunks.get(chunkKeyAt(x, y))?.[indexInChunk(x, y)] ?? BLOCKED
  }

  canStand({ width, height, movement }: Mover, x: number, y: number): boolean {
    const strictest = movement === 'fly' ? FLY_ONLY : OPEN
    for (let north = 0; north < height; north++)
      for (let east = 0; east < width; east++) if (this.at(x + east, y + north) > strictest) return false
    return true
  }

  /** A diagonal step needs both of the straight ones beside it, so nobody cuts a corner. */
  canStep(mover: Mover, from: Point, to: Point): boolean {
    if (!this.canStand(mover, to.x, to.y)) return false
    return (
      from.x === to.x || from.y === to.y || (this.canStand(mover, to.x, from.y) && this.canStand(mover, from.x, to.y))
    )
  }

  nearestStanding(mover: Mover, around: Point, radius: number): Point | undefined {
    for (const tile of tilesOutwardFrom(around, radius)) if (this.canStand(mover, tile.x, tile.y)) return tile
    return undefined
  }
}
