import type { Region } from '../../../nav/components'
import { Queue } from '../../../nav/queue'
import type { Box, Point } from '../../../world/coordinates'
import { cornerOf, type Ways } from './ways'

const STEPS_TO_A_SPREAD = 8

const apart = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y)

/** Where one kind of mover can get to from some places. It is explored only as far as each question needs. */
export class Territory {
  readonly starts: Point[] = []
  /** Some places that are inside, for floods to aim at. */
  private readonly landmarks: Point[] = []
  private readonly inside = new Set<Region>()
  /** What is inside, in the order that it was found. Those before `explored` have all their neighbours inside. */
  private readonly found: Region[] = []
  private explored = 0
  /** For each region that was found to be cut off, all that it is connected to. */
  private readonly pockets = new Map<Region, Region[]>()

  constructor(readonly ways: Ways) {}

  /** Takes a standing place. */
  async startAt(place: Point): Promise<void> {
    const region = (await this.ways.regionAt(place))!
    this.starts.push(place)
    this.landmarks.push(place)
    for (const member of this.pockets.get(region) ?? [region]) this.takeIn(member)
  }

  /** Whether it can get to a place in the box that suits. Places are those of its south-west tile. */
  async reaches(places: Box, suits: (place: Point) => boolean = () => true): Promise<boolean> {
    const cutOff = new Set<Region>()
    for await (const runs of this.ways.runsIn(places))
      for (const { region, west, east, y } of runs)
        for (let x = west; x <= east && !cutOff.has(region); x++) {
          if (!suits({ x, y })) continue
          if (await this.holds(region)) return true
          cutOff.add(region)
        }
    return false
  }

  /** Every place in a small box that it can get to. */
  async placesIn(box: Box): Promise<Point[]> {
    const places: Point[] = []
    for await (const runs of this.ways.runsIn(box))
      for (const { region, west, east, y } of runs)
        if (await this.holds(region)) for (let x = west; x <= east; x++) places.push({ x, y })
    return places
  }

  /**
   * Floods from the region toward what is known to be inside. The inside spreads too, more slowly, so a question is also
   * soon settled where that is the small side.
   */
  private async holds(region: Region): Promise<boolean> {
    if (this.inside.has(region)) return true
    if (this.pockets.has(region)) return false
    const from = cornerOf(region)
    const aim = this.landmarks.reduce((best, other) => (apart(other, from) < apart(best, from) ? other : best))
    const [flooded, seen, queue] = [[region], new Set([region]), new Queue()]
    queue.push(0, 0)
    let met = false
    for (let step = 1; !met && queue.size > 0; step++) {
      if (this.explored === this.found.length) return false
      for (const next of await this.ways.neighboursOf(flooded[queue.pop()])) {
        met ||= this.inside.has(next)
        if (seen.size < seen.add(next).size) queue.push(flooded.push(next) - 1, apart(cornerOf(next), aim))
      }
      if (step % STEPS_TO_A_SPREAD !== 0) continue
      for (const next of await this.ways.neighboursOf(this.found[this.explored++])) {
        met ||= seen.has(next)
        this.takeIn(next)
      }
    }
    if (met) this.landmarks.push(from)
    for (const member of flooded)
      if (met) this.takeIn(member)
      else this.pockets.set(member, flooded)
    return met
  }

  private takeIn(region: Region): void {
    if (this.inside.size < this.inside.add(region).size) this.found.push(region)
  }
}
