import {
  boxesOverlap,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  intersectBoxes,
  tilesOutwardFrom,
  type Box,
  type ChunkKey,
  type Point,
} from '../world/coordinates'
import { ChunkGrid } from './chunk-grid'
import { Walls } from './walls'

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
  /** Goes up with every change. */
  revision = 0
  private readonly chunks = new Map<ChunkKey, Uint8Array>()
  private readonly inBounds: ChunkGrid<Uint8Array>
  private gathered?: Walls
  private box!: Box
  /** The bounds again, as small integers, which a box's fields are not known to be. East and north are outside. */
  private west = 0
  private south = 0
  private east = 0
  private north = 0

  constructor(bounds: Box) {
    this.inBounds = new ChunkGrid(bounds)
    this.resize(bounds)
  }

  get bounds(): Readonly<Box> {
    return this.box
  }

  set bounds(bounds: Box) {
    if (sameBox(bounds, this.box)) return
    this.resize(bounds)
    this.inBounds.cover(bounds)
    for (const [key, permissions] of this.chunks) this.index(key, permissions)
    this.revision++
  }

  /** The array must never change afterwards. */
  setChunk(key: ChunkKey, permissions: Uint8Array): void {
    if (this.chunks.get(key) === permissions) return
    this.chunks.set(key, permissions)
    this.index(key, permissions)
    this.revision++
  }

  /** The copy shares the chunks. */
  clone(): TileMap {
    const copy = new TileMap(this.box)
    for (const [key, permissions] of this.chunks) copy.setChunk(key, permissions)
    return copy
  }

  /** Becomes the same as a map that has all of this one's chunks, and returns the chunks whose tiles may differ. */
  catchUpWith(newer: TileMap): ChunkKey[] {
    const resized = !sameBox(this.box, newer.box)
    const changed: ChunkKey[] = []
    newer.chunks.forEach((permissions, key) => {
      const cut = resized && !sameBox(intersectBoxes(chunkBox(key), this.box), intersectBoxes(chunkBox(key), newer.box))
      if (cut || this.chunks.get(key) !== permissions) changed.push(key)
    })
    this.bounds = newer.box
    for (const key of changed) this.setChunk(key, newer.chunks.get(key)!)
    return changed
  }

  /** Whether it has been given every chunk within the bounds. */
  get complete(): boolean {
    return chunksIn(this.box).every((key) => this.chunks.has(key))
  }

  knows({ x, y }: Point): boolean {
    return this.chunks.has(chunkKeyAt(x, y))
  }

  at(x: number, y: number): number {
    if (!this.contains(x, y)) return BLOCKED
    const chunk = this.inBounds.get(x, y)
    return chunk === undefined ? BLOCKED : chunk[((y & 63) << 6) | (x & 63)]
  }

  contains(x: number, y: number): boolean {
    return x >= this.west && y >= this.south && x < this.east && y < this.north
  }

  /** The blocked tiles. They are gathered at first need, and kept up to date from then on. */
  get walls(): Walls {
    if (this.gathered) return this.gathered
    this.gathered = new Walls(this.box)
    for (const [key, permissions] of this.chunks) this.index(key, permissions)
    return this.gathered
  }

  /** Fills the start of `into` with `count` tiles, from this one eastward. */
  copyRow(x: number, y: number, count: number, into: Uint8Array): void {
    into.fill(BLOCKED, 0, count)
    if (y < this.south || y >= this.north) return
    const end = Math.min(x + count, this.east)
    const row = (y & 63) << 6
    for (let from = Math.max(x, this.west); from < end; from = (from | 63) + 1) {
      const chunk = this.inBounds.get(from, y)
      const last = Math.min(from | 63, end - 1)
      if (chunk) for (let at = from; at <= last; at++) into[at - x] = chunk[row | (at & 63)]
    }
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

  private resize({ x, y, width, height }: Box): void {
    this.box = { x, y, width, height }
    this.gathered = undefined
    this.west = x | 0
    this.south = y | 0
    this.east = (x + width) | 0
    this.north = (y + height) | 0
  }

  private index(key: ChunkKey, permissions: Uint8Array): void {
    const box = chunkBox(key)
    this.inBounds.set(box.x, box.y, permissions)
    if (boxesOverlap(box, this.box)) this.gathered?.setChunk(box.x | 0, box.y | 0, permissions, BLOCKED)
  }
}

const sameBox = (a: Box, b: Box): boolean => a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height
