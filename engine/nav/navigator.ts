import { chunkBox, clamp, type Point } from '../world/coordinates'
import { Components } from './components'
import { goalAt, type Goal } from './goal'
import { JumpGraph } from './jump-graph'
import { directSteps } from './legs'
import { nearestPlace, reachesTarget } from './nearest-place'
import { Search } from './search'
import { MAX_MOVER_SIDE, Standing } from './standing'
import { Target } from './target'
import type { Mover, TileMap } from './tile-map'

export interface Path {
  /** One for each tile, without the start. */
  steps: Point[]
  reached: boolean
  /** The search's effort: see docs/reference/navigation.md for what a unit costs. */
  work: number
  /** The search needs more work than it was allowed, so nothing is known yet. */
  unfinished?: true
}

/** A goal this near is first looked for in a small window, which allows for a detour of so many tiles. */
const NEARBY = 20
const SHORT_DETOUR = 6
/** With `longest` up to this, a search stays in its window and needs nothing of the rest of the world. */
const LONGEST_IN_A_WINDOW = 64
/** Lets a path of exactly the longest length through, however that was rounded. */
const ROUNDING = 2 ** -20

/** A search that is allowed more work than this, but not all that it may need, can be taken up again. */
export const QUICK_WORK = 4000

const WORK_OF_A_QUERY = 10
const WORK_OF_A_NEAREST_PLACE = 200

/** Between searches, for all movers together. */
const MOST_GRAPH_BYTES = 128 * 2 ** 20
/** The world's tiles times the kinds of mover that are kept: 8 kinds in the largest world. */
const MOST_TILES_KEPT = 2 ** 29

/** What is kept for one kind of mover. */
interface Chart {
  standing: Standing
  components: Components
  search?: Search
  /** It has a graph of its own, so that quick searches can be made while it is unfinished. */
  longSearch?: Search
  /** What the long search was last asked, if it is unfinished. */
  unfinished?: string
  lastUsed: number
}

/** Shortest paths over a tile map. Every answer depends only on the present tiles and the arguments. */
export class Navigator {
  private readonly charts = new Map<number, Chart>()
  /** The tiles as they were when the charts were last brought up to date. */
  private readonly charted: TileMap
  private revision: number
  private clock = 0
  private windowSearch?: Search

  constructor(private readonly tiles: TileMap) {
    this.charted = tiles.clone()
    this.revision = tiles.revision
  }

  /** Does now, for the whole world, what this mover's first far or unreachable goals would otherwise wait for. */
  prepare(mover: Mover): void {
    this.chartFor(mover).components.prepare()
  }

  /**
   * A shortest path to the goal, or else to the reachable place nearest to it.
   * With `longest`, there are steps only if a path of at most that length meets the goal.
   * With `mostWork` it may be unfinished. Asking the same again with more then costs only the difference.
   */
  findPath(mover: Mover, start: Point, goal: Goal, longest = Infinity, mostWork = Infinity): Path {
    const chart = this.chartFor(mover)
    const path: Path = { steps: [], reached: false, work: WORK_OF_A_QUERY }
    const from = { x: start.x, y: start.y }
    if (!chart.standing.has(from.x, from.y) || isImpossible(goal)) return path
    const target = new Target(mover, goal)
    path.reached = this.route(chart, from, target, longest + ROUNDING, mostWork, path)
    if (!path.reached && !path.unfinished && longest === Infinity) {
      const nearest = nearestPlace(chart.components, from, target)
      path.work += WORK_OF_A_NEAREST_PLACE
      this.route(chart, from, new Target(mover, goalAt(nearest)), Infinity, mostWork, path)
    }
    path.work += path.steps.length
    return path
  }

  canReach(mover: Mover, start: Point, goal: Goal): boolean {
    const { standing, components } = this.chartFor(mover)
    if (!standing.has(start.x, start.y) || isImpossible(goal)) return false
    return reachesTarget(components, start, new Target(mover, goal))
  }

  /** The standing place nearest `around` that `from` can reach. There is none if `from` is no standing place. */
  nearestReachable(mover: Mover, from: Point, around: Point): Point | undefined {
    const { standing, components } = this.chartFor(mover)
    if (!standing.has(from.x, from.y)) return undefined
    return nearestPlace(components, from, new Target(mover, goalAt(around)))
  }

  /** Tries the cheapest way first. Returns whether there is a path shorter than `limit`, and gives `path` its steps. */
  private route(chart: Chart, start: Point, target: Target, limit: number, mostWork: number, path: Path): boolean {
    const least = target.estimate(start.x, start.y)
    if (!(least < limit)) return false
    let steps = directSteps(chart.standing, start, target.nearestTo(start))
    if (!steps) {
      const confined = limit <= LONGEST_IN_A_WINDOW + ROUNDING
      if (!confined && !reachesTarget(chart.components, start, target)) return false
      const short = Math.min(limit, least + SHORT_DETOUR)
      if (least <= NEARBY) steps = this.searchWindow(chart, start, target, short, path)
      if (!steps && (least > NEARBY || short < limit))
        steps = confined
          ? this.searchWindow(chart, start, target, limit, path)
          : this.searchWorld(chart, start, target, limit, mostWork, path)
    }
    if (steps) path.steps = steps
    return steps !== undefined
  }

  /** The window holds every tile that a path shorter than `limit` could cross. */
  private searchWindow(
    { standing }: Chart,
    start: Point,
    target: Target,
    limit: number,
    path: Path,
  ): Point[] | undefined {
    const search = (this.windowSearch ??= new Search(new JumpGraph(standing)))
    const { x, y } = start
    const reach = Math.floor(limit) | 0
    search.graph.confine(
      standing,
      Math.max(x - reach, (x + target.west - reach) >> 1),
      Math.max(y - reach, (y + target.south - reach) >> 1),
      Math.min(x + reach, (x + target.east + reach) >> 1),
      Math.min(y + reach, (y + target.north + reach) >> 1),
    )
    search.begin(start, limit)
    search.advance(target)
    path.work += search.work + search.graph.scans
    return search.steps()
  }

  private searchWorld(
    chart: Chart,
    start: Point,
    target: Target,
    limit: number,
    mostWork: number,
    path: Path,
  ): Point[] | undefined {
    const long = mostWork > QUICK_WORK && mostWork < Infinity
    const search = (chart[long ? 'longSearch' : 'search'] ??= new Search(new JumpGraph(chart.standing)))
    const { bytes } = search.graph
    const question = long ? JSON.stringify([start, target, limit]) : undefined
    if (!long || question !== chart.unfinished || search.work > mostWork) search.begin(start, limit)
    const finished = search.advance(target, mostWork)
    if (long) chart.unfinished = finished ? undefined : question
    path.work += search.work
    if (!finished) return void (path.unfinished = true)
    if (search.graph.bytes > bytes || long) this.trimGraphs()
    return search.steps()
  }

  private trimGraphs(): void {
    let bytes = 0
    for (const chart of [...this.charts.values()].sort((a, b) => b.lastUsed - a.lastUsed)) {
      const own = (chart.search?.graph.bytes ?? 0) + (chart.longSearch?.graph.bytes ?? 0)
      if (bytes + own > MOST_GRAPH_BYTES) chart.search = chart.longSearch = chart.unfinished = undefined
      else bytes += own
    }
  }

  private chartFor({ width, height, movement }: Mover): Chart {
    if (!isSide(width) || !isSide(height))
      throw new RangeError(`A mover is 1 to ${MAX_MOVER_SIDE} whole tiles each way, not ${width} × ${height}.`)
    if (this.revision !== this.tiles.revision) this.catchUp()
    const key = (width << 6) | (height << 1) | (movement === 'fly' ? 1 : 0)
    const chart = this.charts.get(key) ?? this.addChart(key, { width: width | 0, height: height | 0, movement })
    chart.lastUsed = ++this.clock
    return chart
  }

  private addChart(key: number, mover: Mover): Chart {
    const { width, height } = this.tiles.bounds
    const newestFirst = [...this.charts].sort(([, a], [, b]) => b.lastUsed - a.lastUsed)
    const room = clamp(Math.floor(MOST_TILES_KEPT / (width * height)), 8, 128)
    for (const [oldKey] of newestFirst.slice(room - 1)) this.charts.delete(oldKey)
    const standing = new Standing(this.tiles, mover)
    const chart = {
      standing,
      components: new Components(standing),
      search: undefined,
      longSearch: undefined,
      unfinished: undefined,
      lastUsed: 0,
    }
    this.charts.set(key, chart)
    return chart
  }

  private catchUp(): void {
    const changed = this.charted.catchUpWith(this.tiles).map(chunkBox)
    this.revision = this.tiles.revision
    for (const chart of this.charts.values()) {
      const stale = chart.standing.forget(changed)
      chart.components.forget(stale)
      chart.search?.graph.forget(stale)
      chart.longSearch?.graph.forget(stale)
      chart.unfinished = undefined
    }
  }
}

const isSide = (tiles: number): boolean => Number.isInteger(tiles) && tiles >= 1 && tiles <= MAX_MOVER_SIDE

/** No whole gap lies in its range. */
const isImpossible = ({ min, max }: Goal): boolean => !(Math.max(0, Math.ceil(min)) <= max) || min === Infinity
