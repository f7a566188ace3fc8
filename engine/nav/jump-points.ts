import { doubled } from './queue'

/** A point's record: its tile, and then what the search under way knows of it. */
export const X = 0
export const Y = 1
export const VISIT = 2
/** The point that it was reached from, times 16, plus the heading on arrival. */
export const ARRIVAL = 3
export const POINT = 4
/** One for each heading, and one for none. */
export const FANS = 9

const FIRST_ROOM = 128

/** Numbers the tiles that searches stop at, and holds their records in flat arrays, which the collector never walks. */
export class JumpPoints {
  records = new Int32Array(FIRST_ROOM * POINT)
  costs = new Float64Array(FIRST_ROOM)
  /** Where each point's fans are in the graph, or 0 for one that has not been scanned. */
  fans = new Int32Array(FIRST_ROOM * FANS)
  /** An open-addressed hash table of each point's number plus one. */
  private slots = new Int32Array(2 * FIRST_ROOM)
  private count = 0

  get bytes(): number {
    return this.records.byteLength + this.costs.byteLength + this.fans.byteLength + this.slots.byteLength
  }

  clear(): void {
    this.slots.fill(0)
    this.fans.fill(0, 0, this.count * FANS)
    this.count = 0
  }

  /** Adding a point may replace the arrays. */
  at(x: number, y: number): number {
    if (this.count === this.costs.length) this.grow()
    const slot = this.slotOf(x, y)
    if (this.slots[slot] === 0) {
      const record = this.count * POINT
      this.records[record + X] = x
      this.records[record + Y] = y
      this.records[record + VISIT] = 0
      this.slots[slot] = ++this.count
    }
    return this.slots[slot] - 1
  }

  private slotOf(x: number, y: number): number {
    const { slots, records } = this
    const mask = slots.length - 1
    let slot = Math.imul(x + Math.imul(y, 40503), 0x9e3779b1) >>> Math.clz32(mask)
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const record = (slots[slot] - 1) * POINT
      if (records[record + X] === x && records[record + Y] === y) break
    }
    return slot
  }

  private grow(): void {
    const records = (this.records = doubled(this.records))
    this.costs = doubled(this.costs)
    this.fans = doubled(this.fans)
    this.slots = new Int32Array(2 * this.slots.length)
    for (let point = 0; point < this.count; point++)
      this.slots[this.slotOf(records[point * POINT + X], records[point * POINT + Y])] = point + 1
  }
}
