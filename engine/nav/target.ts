import { clamp, type Point } from '../world/coordinates'
import type { Goal } from './goal'
import { openLength } from './headings'
import type { Mover } from './tile-map'

/** Wider than any world, and small enough to keep every sum a small integer. */
export const FAR = 1 << 20

/** Where a mover's south-west tile meets a goal: a rectangle, less a hole where it would be too close. */
export class Target {
  readonly west: number = 0
  readonly south: number = 0
  readonly east: number = 0
  readonly north: number = 0
  /** How many tiles thick the ring round the hole is. With no hole, it is thicker than the rectangle. */
  private readonly thickness: number = 0

  constructor(mover: Mover, { box, min, max, bySouthWest }: Goal) {
    const most = Math.floor(Math.min(max, FAR)) | 0
    this.west = (box.x - (bySouthWest ? 0 : mover.width - 1) - most) | 0
    this.south = (box.y - (bySouthWest ? 0 : mover.height - 1) - most) | 0
    this.east = (box.x + box.width - 1 + most) | 0
    this.north = (box.y + box.height - 1 + most) | 0
    this.thickness = min > 0 ? (most - Math.ceil(Math.min(min, FAR)) + 1) | 0 : 4 * FAR
  }

  has(x: number, y: number): boolean {
    return x >= this.west && x <= this.east && y >= this.south && y <= this.north && this.depthInHole(x, y, x, y) <= 0
  }

  /** The length of the way there if nothing were in it. */
  estimate(x: number, y: number): number {
    const across = x < this.west ? this.west - x : x > this.east ? x - this.east : 0
    const along = y < this.south ? this.south - y : y > this.north ? y - this.north : 0
    return across + along > 0 ? openLength(across, along) : Math.max(0, this.depthInHole(x, y, x, y))
  }

  /** The square of the straight distance to it from the nearest tile of a rectangle. */
  missFrom(west: number, south: number, east: number, north: number): number {
    const across = Math.max(0, this.west - east, west - this.east)
    const along = Math.max(0, this.south - north, south - this.north)
    const depth = Math.max(0, this.depthInHole(west, south, east, north))
    return across * across + along * along + depth * depth
  }

  /** Its tile that `estimate` measures to. */
  nearestTo({ x, y }: Point): Point {
    const depth = this.depthInHole(x, y, x, y)
    if (depth <= 0) return { x: clamp(x, this.west, this.east), y: clamp(y, this.south, this.north) }
    if (this.has(x + depth, y)) return { x: x + depth, y }
    if (this.has(x - depth, y)) return { x: x - depth, y }
    return { x, y: this.has(x, y + depth) ? y + depth : y - depth }
  }

  /** How many straight steps lead from a tile outside it to its first tile on that line, or `FAR` if none do. */
  stepsAlong(x: number, y: number, east: number, north: number): number {
    const entry = east > 0 ? this.west - x : east < 0 ? x - this.east : north > 0 ? this.south - y : y - this.north
    const exit = east > 0 ? this.east - x : east < 0 ? x - this.west : north > 0 ? this.north - y : y - this.south
    const steps = entry > 0 ? entry : exit - this.thickness + 1
    return steps > 0 && this.has(x + steps * east, y + steps * north) ? steps : FAR
  }

  private depthInHole(west: number, south: number, east: number, north: number): number {
    return Math.min(west - this.west, this.east - east, south - this.south, this.north - north) - this.thickness + 1
  }
}
