import type { Box } from '../world/coordinates'
import { EASTWARD, NO_HEADING, NORTHWARD } from './headings'
import { FANS, JumpPoints, POINT, X, Y } from './jump-points'
import { doubled } from './queue'
import { SECTOR_BITS, type Standing } from './standing'
import { FAR } from './target'

/**
 * A fan is what a search sees from a point, having arrived with some heading. Its record has when it was scanned,
 * a bit for each heading that it leaves by, the rectangle that its scans covered, and where the record ends.
 * Then come its jumps: each is a point times 8, plus the heading on arrival there.
 */
const REVISION = 0
export const EXITS = 1
export const WEST = 2
export const SOUTH = 3
export const EAST = 4
export const NORTH = 5
export const END = 6
export const JUMPS = 7

/** Wraps round, but only beyond the width of the largest world. */
const sectorIndex = (x: number, y: number): number => (((y >> SECTOR_BITS) & 63) << 6) | ((x >> SECTOR_BITS) & 63)

/** Jump point search's successors, scanned on first use and kept until their sector changes. They know of no goal. */
export class JumpGraph {
  readonly points = new JumpPoints()
  fans = new Int32Array(1024)
  /** How many straight scans have been made since `confine`. */
  scans = 0
  /** No fan starts at 0, which stands for none. */
  private used = 1
  private revision = 0
  private readonly changedAt = new Int32Array(64 * 64)
  private west = -FAR
  private south = -FAR
  private east = FAR
  private north = FAR

  constructor(public standing: Standing) {}

  get bytes(): number {
    return this.fans.byteLength + this.points.bytes
  }

  /** Starts afresh, with no jump leaving a rectangle. */
  confine(standing: Standing, west: number, south: number, east: number, north: number): void {
    this.points.clear()
    this.used = 1
    this.scans = 0
    this.standing = standing
    this.west = west
    this.south = south
    this.east = east
    this.north = north
  }

  forget(stale: Box[]): void {
    this.revision++
    const side = 1 << SECTOR_BITS
    for (const box of stale)
      for (let y = (box.y - 1) & -side; y <= box.y + box.height; y += side)
        for (let x = (box.x - 1) & -side; x <= box.x + box.width; x += side)
          this.changedAt[sectorIndex(x, y)] = this.revision
  }

  /** Where the fan is in `fans`. This may replace that array and the points'. */
  fanOf(point: number, heading: number): number {
    const { points } = this
    const x = points.records[point * POINT + X]
    const y = points.records[point * POINT + Y]
    const known = points.fans[point * FANS + heading]
    if (known !== 0 && this.fans[known + REVISION] >= this.changedAt[sectorIndex(x, y)]) return known
    const fan = this.scanFan(x, y, heading)
    points.fans[point * FANS + heading] = fan
    return fan
  }

  private scanFan(x: number, y: number, arrival: number): number {
    const fan = this.used
    const exits = this.exitsOf(x, y, arrival)
    this.used += JUMPS
    if (this.used > this.fans.length) this.fans = doubled(this.fans)
    const { fans } = this
    fans[fan + REVISION] = this.revision
    fans[fan + EXITS] = exits
    fans[fan + WEST] = fans[fan + EAST] = x
    fans[fan + SOUTH] = fans[fan + NORTH] = y
    for (let heading = 0; heading < 8; heading++) {
      if (((exits >> heading) & 1) === 0) continue
      if (heading & 1) this.scanDiagonal(fan, x, y, heading)
      else this.scanStraight(fan, x, y, heading)
    }
    this.fans[fan + END] = this.used
    return fan
  }

  /** Of all shortest paths, only those that take their diagonals first are followed. They turn only round a corner. */
  private exitsOf(x: number, y: number, heading: number): number {
    if (heading === NO_HEADING) return 0xff
    let exits = 1 << heading
    for (let turn = -1; turn <= 1; turn += 2) {
      const half = (heading + turn) & 7
      const side = (heading + 2 * turn) & 7
      const behind = (heading + 3 * turn) & 7
      if (heading & 1) exits |= 1 << half
      else if (
        this.standing.has(x + EASTWARD[side], y + NORTHWARD[side]) &&
        !this.standing.has(x + EASTWARD[behind], y + NORTHWARD[behind])
      )
        exits |= (1 << half) | (1 << side)
    }
    return exits
  }

  /** The tiles of the diagonal are no points themselves: what is seen from them belongs to this fan. */
  private scanDiagonal(fan: number, fromX: number, fromY: number, heading: number): void {
    const east = EASTWARD[heading]
    const north = NORTHWARD[heading]
    const sector = sectorIndex(fromX, fromY)
    for (let x = fromX, y = fromY; this.standing.canStep(x, y, east, north);) {
      x += east
      y += north
      if (x < this.west || x > this.east || y < this.south || y > this.north) return
      if (sectorIndex(x, y) !== sector) {
        this.cover(fan, x, y)
        return this.addJump(x, y, heading)
      }
      this.scanStraight(fan, x, y, heading - 1)
      this.scanStraight(fan, x, y, (heading + 1) & 7)
    }
  }

  private scanStraight(fan: number, fromX: number, fromY: number, heading: number): void {
    const east = EASTWARD[heading]
    const north = NORTHWARD[heading]
    const most =
      east > 0 ? this.east - fromX : east < 0 ? fromX - this.west : north > 0 ? this.north - fromY : fromY - this.south
    const steps = this.standing.scan(fromX, fromY, heading, most)
    const x = fromX + steps * east
    const y = fromY + steps * north
    this.scans++
    this.cover(fan, x, y)
    if (steps <= most && this.standing.has(x, y)) this.addJump(x, y, heading)
  }

  private cover(fan: number, x: number, y: number): void {
    const { fans } = this
    if (x < fans[fan + WEST]) fans[fan + WEST] = x
    if (x > fans[fan + EAST]) fans[fan + EAST] = x
    if (y < fans[fan + SOUTH]) fans[fan + SOUTH] = y
    if (y > fans[fan + NORTH]) fans[fan + NORTH] = y
  }

  private addJump(x: number, y: number, heading: number): void {
    if (this.used === this.fans.length) this.fans = doubled(this.fans)
    this.fans[this.used++] = (this.points.at(x, y) << 3) | heading
  }
}
