import { MARK, type ChangedGround } from '../../world/changed-ground'
import {
  CHUNK_AREA,
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  type Box,
  type ChunkKey,
  type Point,
} from '../../world/coordinates'
import type { Counts } from './changes'
import type { PlacedChange } from './object-diff'

/** Changes are gathered in squares of 2^this tiles, and those that touch make a place. */
export const SQUARE_SHIFT = 3

/** What has changed in some part of the world. */
export class Tally {
  readonly counts: Counts = { raised: 0, lowered: 0, repainted: 0, blocked: 0, opened: 0, landAdded: 0, landRemoved: 0, added: 0, removed: 0, moved: 0, changed: 0 } // prettier-ignore
  readonly objects: PlacedChange[] = []
  /** In millimetres, both of them positive. */
  mostRaised = 0
  mostLowered = 0
  private west = Infinity
  private south = Infinity
  private east = -Infinity
  private north = -Infinity

  static sum(parts: Tally[]): Tally {
    const sum = new Tally()
    for (const part of parts) {
      for (const name in sum.counts) sum.counts[name as keyof Counts] += part.counts[name as keyof Counts]
      for (const object of part.objects) sum.objects.push(object)
      sum.mostRaised = Math.max(sum.mostRaised, part.mostRaised)
      sum.mostLowered = Math.max(sum.mostLowered, part.mostLowered)
      sum.cover(part.box)
    }
    return sum
  }

  get box(): Box {
    return { x: this.west, y: this.south, width: this.east - this.west, height: this.north - this.south }
  }

  cover({ x, y, width, height }: Box): void {
    this.west = Math.min(this.west, Math.floor(x))
    this.south = Math.min(this.south, Math.floor(y))
    this.east = Math.max(this.east, Math.ceil(x + width))
    this.north = Math.max(this.north, Math.ceil(y + height))
  }

  addObject(change: PlacedChange): void {
    this.counts[change.verb]++
    this.objects.push(change)
    this.cover((change.to ?? change.from)!)
  }
}

/** A tally for each square in which anything has changed. */
export class Squares {
  private readonly tallies = new Map<number, Point & { tally: Tally }>()

  /** From south to north, however they were come upon. */
  get all(): (Point & { tally: Tally })[] {
    return [...this.tallies].sort(([a], [b]) => a - b).map(([, square]) => square)
  }

  at(x: number, y: number): Tally {
    const column = Math.floor(x) >> SQUARE_SHIFT
    const row = Math.floor(y) >> SQUARE_SHIFT
    const key = row * 2 ** 16 + column
    let square = this.tallies.get(key)
    if (!square)
      this.tallies.set(key, (square = { x: column << SQUARE_SHIFT, y: row << SQUARE_SHIFT, tally: new Tally() }))
    return square.tally
  }

  /** A coarse sample counts for all the tiles up to the next. */
  addGround(key: ChunkKey, { rise, marks }: ChangedGround): void {
    const [origin, step] = [chunkBox(key), 1 << chunkLevel(key)]
    const weight = step * step
    for (let at = 0; at < CHUNK_AREA; at++) {
      if (rise[at] === 0 && (marks[at] & ~MARK.newLand) === 0) continue
      const x = origin.x + (at % CHUNK_SIZE) * step
      const y = origin.y + (at >> 6) * step
      const tally = this.at(x, y)
      const { counts } = tally
      tally.cover({ x, y, width: step, height: step })
      tally.mostRaised = Math.max(tally.mostRaised, rise[at])
      tally.mostLowered = Math.max(tally.mostLowered, -rise[at])
      if (rise[at] !== 0) counts[rise[at] > 0 ? 'raised' : 'lowered'] += weight
      if (marks[at] & MARK.repainted) counts.repainted += weight
      if (marks[at] & MARK.blocked) counts.blocked += weight
      if (marks[at] & MARK.opened) counts.opened += weight
    }
  }
}
