import type { Point } from '../world/coordinates'
import { EASTWARD, NO_HEADING, NORTHWARD, openLength } from './headings'
import { EAST, END, EXITS, JUMPS, NORTH, SOUTH, WEST, type JumpGraph } from './jump-graph'
import { ARRIVAL, POINT, VISIT, X, Y } from './jump-points'
import { addLeg } from './legs'
import { Queue } from './queue'
import { FAR, type Target } from './target'

/** Among equals the point nearer the goal goes first. This is too slight to outweigh a real difference in length. */
const EAGERNESS = 1 + 2 ** -32
/** Taking a point from the queue costs about as much as looking at this many jumps. */
const WORK_OF_A_POINT = 4

/** A* over a graph of jump points. */
export class Search {
  /** Since it began. */
  work = 0
  private readonly queue = new Queue()
  /** Marks the points that this run has queued. One more marks those that it has finished with. */
  private visit = 0
  /** The shortest way into the target so far: its length, its last point, and its last tile. */
  private shortest = Infinity
  private lastPoint = -1
  private first = 0
  private readonly end = { x: 0, y: 0 }

  constructor(readonly graph: JumpGraph) {}

  /** Sets out from a standing place outside the target, for a path shorter than `limit`. */
  begin(start: Point, limit: number): void {
    const { queue } = this
    const { points } = this.graph
    if (this.visit > 2 ** 29) {
      for (let record = 0; record < points.records.length; record += POINT) points.records[record + VISIT] = 0
      this.visit = 0
    }
    this.visit += 2
    this.work = 0
    this.shortest = limit
    this.lastPoint = -1
    const first = (this.first = points.at(start.x | 0, start.y | 0))
    points.records[first * POINT + VISIT] = this.visit
    points.records[first * POINT + ARRIVAL] = NO_HEADING
    points.costs[first] = 0
    queue.size = 0
    queue.push(first, 0)
  }

  /** Returns whether it has finished. If not, it can be taken further from where it stopped. */
  advance(target: Target, mostWork = Infinity): boolean {
    const { queue } = this
    while (queue.lowestPriority < this.shortest * EAGERNESS) {
      if (this.work >= mostWork) return false
      this.expand(queue.pop(), target)
    }
    return true
  }

  private expand(point: number, target: Target): void {
    const { graph, visit, queue } = this
    const { points } = graph
    const own = point * POINT
    if (points.records[own + VISIT] !== visit) return
    const fan = graph.fanOf(point, points.records[own + ARRIVAL] & 15)
    const { fans } = graph
    const { records, costs } = points
    const x = records[own + X]
    const y = records[own + Y]
    const soFar = costs[point]
    records[own + VISIT] = visit + 1
    if (soFar + target.estimate(x, y) >= this.shortest) return
    if (
      fans[fan + WEST] <= target.east &&
      fans[fan + EAST] >= target.west &&
      fans[fan + SOUTH] <= target.north &&
      fans[fan + NORTH] >= target.south
    )
      this.lookForTarget(point, x, y, fans[fan + EXITS], target)

    const end = fans[fan + END]
    this.work += WORK_OF_A_POINT + end - fan - JUMPS
    for (let jump = fan + JUMPS; jump < end; jump++) {
      const next = fans[jump] >> 3
      const record = next * POINT
      const seen = records[record + VISIT]
      if (seen > visit) continue
      const nextX = records[record + X]
      const nextY = records[record + Y]
      const cost = soFar + openLength(Math.abs(nextX - x), Math.abs(nextY - y))
      if (seen === visit && costs[next] <= cost) continue
      const left = target.estimate(nextX, nextY)
      if (cost + left >= this.shortest) continue
      records[record + VISIT] = visit
      records[record + ARRIVAL] = (point << 4) | (fans[jump] & 7)
      costs[next] = cost
      queue.push(next, cost + left * EAGERNESS)
    }
  }

  /** Retraces a fan's scans, but only those that point at the target. */
  private lookForTarget(point: number, fromX: number, fromY: number, exits: number, target: Target): void {
    const { standing } = this.graph
    for (let heading = 0; heading < 8; heading++) {
      if (((exits >> heading) & 1) === 0) continue
      if ((heading & 1) === 0) {
        this.lookAlong(point, fromX, fromY, heading, target)
        continue
      }
      const east = EASTWARD[heading]
      const north = NORTHWARD[heading]
      const across = east > 0 ? target.east - fromX : fromX - target.west
      const along = north > 0 ? target.north - fromY : fromY - target.south
      for (let left = Math.min(across, along), x = fromX, y = fromY; left > 0; left--) {
        if (!standing.canStep(x, y, east, north)) break
        x += east
        y += north
        this.work++
        if (target.has(x, y)) {
          this.offer(point, x, y)
          break
        }
        if (y >= target.south && y <= target.north) this.lookAlong(point, x, y, east > 0 ? 0 : 4, target)
        if (x >= target.west && x <= target.east) this.lookAlong(point, x, y, north > 0 ? 2 : 6, target)
      }
    }
  }

  private lookAlong(point: number, fromX: number, fromY: number, heading: number, target: Target): void {
    const { standing } = this.graph
    const steps = target.stepsAlong(fromX, fromY, EASTWARD[heading], NORTHWARD[heading])
    if (steps >= FAR || standing.scan(fromX, fromY, heading, steps) < steps) return
    const x = fromX + steps * EASTWARD[heading]
    const y = fromY + steps * NORTHWARD[heading]
    if (standing.has(x, y)) this.offer(point, x, y)
  }

  private offer(point: number, x: number, y: number): void {
    const { records, costs } = this.graph.points
    const record = point * POINT
    const length = costs[point] + openLength(Math.abs(x - records[record + X]), Math.abs(y - records[record + Y]))
    if (length >= this.shortest) return
    this.shortest = length
    this.lastPoint = point
    this.end.x = x
    this.end.y = y
  }

  /** Of a shortest path, if the finished search found one. */
  steps(): Point[] | undefined {
    if (this.lastPoint < 0) return undefined
    const { first } = this
    const { records } = this.graph.points
    const turns = [this.lastPoint]
    for (let point = this.lastPoint; point !== first;) turns.push((point = records[point * POINT + ARRIVAL] >> 4))
    const steps: Point[] = []
    for (let index = turns.length - 1; index >= 0; index--) {
      const from = turns[index] * POINT
      const x = index > 0 ? records[turns[index - 1] * POINT + X] : this.end.x
      const y = index > 0 ? records[turns[index - 1] * POINT + Y] : this.end.y
      addLeg(steps, records[from + X], records[from + Y], x, y)
    }
    return steps
  }
}
