import { CHUNK_SIZE, clamp, type Point } from '../world/coordinates'
import { firstColumn, lastColumn, regionIndex } from './chunk-regions'
import type { Components, Region } from './components'
import type { Target } from './target'

/** Whether a standing place is connected to any tile of the target. */
export function reachesTarget(components: Components, start: Point, target: Target): boolean {
  const home = components.regionAt(start)!
  const likeliest = components.regionAt(target.nearestTo(start))
  if (likeliest && components.connected(home, likeliest)) return true
  return new NearestPlace(components, start, target, 0).miss === 0
}

/** The place nearest the target that a standing place is connected to. */
export function nearestPlace(components: Components, start: Point, target: Target): Point {
  const { x, y } = new NearestPlace(components, start, target, Infinity)
  return { x, y }
}

/**
 * Halves the world again and again, the more promising half first, and passes over what cannot beat the best so far.
 * Among places equally near the target, the one nearest the start wins, and then the south-westernmost.
 */
class NearestPlace {
  x: number
  y: number
  /** The squares of its distances from the target and from the start. */
  miss: number
  private away = 0
  private readonly home: Region

  constructor(
    private readonly components: Components,
    private readonly start: Point,
    private readonly target: Target,
    private readonly worstMiss: number,
  ) {
    this.x = start.x
    this.y = start.y
    this.miss = target.missFrom(start.x, start.y, start.x, start.y)
    this.home = components.regionAt(start)!
    const { x, y, width, height } = components.standing.tiles.bounds
    this.lookIn(x & -CHUNK_SIZE, y & -CHUNK_SIZE, (x + width - 1) | 63, (y + height - 1) | 63)
  }

  /** The rectangle is of whole chunks. */
  private lookIn(west: number, south: number, east: number, north: number): void {
    if (!this.isPromising(west, south, east, north)) return
    const wide = east - west > north - south
    if (!wide && north - south < CHUNK_SIZE) return this.lookInChunk(west, south)
    const middleX = wide ? ((west + east + 1) >> 1) & -CHUNK_SIZE : west
    const middleY = wide ? south : ((south + north + 1) >> 1) & -CHUNK_SIZE
    const lowEast = wide ? middleX - 1 : east
    const lowNorth = wide ? north : middleY - 1
    const lowFirst =
      (this.target.missFrom(west, south, lowEast, lowNorth) - this.target.missFrom(middleX, middleY, east, north) ||
        (wide ? this.start.x - middleX : this.start.y - middleY)) < 0
    if (lowFirst) this.lookIn(west, south, lowEast, lowNorth)
    this.lookIn(middleX, middleY, east, north)
    if (!lowFirst) this.lookIn(west, south, lowEast, lowNorth)
  }

  private lookInChunk(west: number, south: number): void {
    const { components, target, start } = this
    if (!components.mayReachChunk(this.home, west, south)) return
    const { labels, regions } = components.chunkAt(west, south)
    const straightAcross = clamp(start.x, target.west, target.east)
    // From the likeliest row outward, so that most of the others are passed over.
    const likeliest = clamp(clamp(start.y, target.south, target.north) - south, 0, CHUNK_SIZE - 1)
    for (let turn = 0; turn < CHUNK_SIZE; turn++) {
      const row = (likeliest + (turn & 1 ? ~(turn >> 1) : turn >> 1)) & 63
      const y = south + row
      if (!this.isPromising(west, y, west + CHUNK_SIZE - 1, y)) continue
      for (let index = labels.rowStarts[row]; index < labels.rowStarts[row + 1]; index++) {
        const run = labels.runs[index]
        const first = west + firstColumn(run)
        const last = west + lastColumn(run)
        if (!this.isPromising(first, y, last, y)) continue
        // A run comes nearest at one of its ends, at a side of the target, or level with the start.
        for (const x of [straightAcross, first, last, target.west, target.east])
          this.consider(clamp(x, first, last), y, regions[regionIndex(run)])
      }
    }
  }

  private consider(x: number, y: number, region: Region): void {
    if (!this.isPromising(x, y, x, y)) return
    const miss = this.target.missFrom(x, y, x, y)
    const away = this.awayFrom(x, y, x, y)
    if ((miss - this.miss || away - this.away || y - this.y || x - this.x) >= 0) return
    if (!this.components.connected(this.home, region)) return
    this.x = x
    this.y = y
    this.miss = miss
    this.away = away
  }

  private isPromising(west: number, south: number, east: number, north: number): boolean {
    const miss = this.target.missFrom(west, south, east, north)
    if (this.miss === 0 || miss > this.worstMiss) return false
    return miss < this.miss || (miss === this.miss && this.awayFrom(west, south, east, north) <= this.away)
  }

  private awayFrom(west: number, south: number, east: number, north: number): number {
    const across = this.start.x - clamp(this.start.x, west, east)
    const along = this.start.y - clamp(this.start.y, south, north)
    return across * across + along * along
  }
}
