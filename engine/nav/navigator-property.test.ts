import { expect, test } from 'vitest'
import {
  boxContains,
  CHUNK_AREA,
  chunkBox,
  chunksIn,
  grownBy,
  indexInChunk,
  type Box,
  type ChunkKey,
  type Point,
} from '../world/coordinates'
import { seededRandom } from '../world/random'
import { goalAt, meetsGoal, type Goal } from './goal'
import { pathLength } from './headings'
import { Navigator } from './navigator'
import { dijkstra, type Reached } from './testing/dijkstra'
import { BLOCKED, FLY_ONLY, OPEN, TileMap, type Mover } from './tile-map'

const WORLDS = 40

/** Small worlds round (0, 0), where four chunks and four sectors meet, or round a corner of chunks alone. */
class RandomWorld {
  readonly tiles: TileMap
  readonly mover: Mover
  private readonly random
  private readonly middle: number

  constructor(seed: number) {
    this.random = seededRandom(seed)
    this.middle = this.pick(0, 0, -64)
    const side = () => this.pick(1, 1, 2, 3, this.between(1, 16))
    const small = this.random() < 0.4
    this.mover = { width: small ? 1 : side(), height: small ? 1 : side(), movement: this.pick('walk', 'fly') }
    this.tiles = new TileMap(this.randomBounds())
    for (const key of chunksIn(grownBy(this.tiles.bounds, 64))) if (this.random() < 0.95) this.redraw(key)
  }

  between(least: number, most: number) {
    return least + Math.floor(this.random() * (most - least + 1))
  }

  pick<T>(...choices: T[]) {
    return choices[this.between(0, choices.length - 1)]
  }

  pointIn({ x, y, width, height }: Box) {
    return { x: this.between(x, x + width - 1), y: this.between(y, y + height - 1) }
  }

  start() {
    const tries = Array.from({ length: 30 }, () => this.pointIn(this.tiles.bounds))
    return tries.find(({ x, y }) => this.tiles.canStand(this.mover, x, y)) ?? tries[0]
  }

  goal(start: Point): Goal {
    const anywhere = grownBy(this.tiles.bounds, 3)
    const at = this.pointIn(this.pick(anywhere, anywhere, grownBy({ ...start, width: 1, height: 1 }, 6)))
    if (this.random() < 0.4) return goalAt(at)
    const min = this.pick(0, 1, 2, this.between(0, 20))
    const box = { ...at, width: this.between(1, 5), height: this.between(1, 5) }
    return { box, min, max: min + this.pick(0, 0, 1, 3, Infinity) }
  }

  change() {
    if (this.random() < 0.3) this.tiles.bounds = this.randomBounds()
    else this.redraw(this.pick(...chunksIn(this.tiles.bounds)))
  }

  private randomBounds(): Box {
    const [wide, tall] = this.pick([22, 22], [22, 22], [75, 10], [10, 75])
    const [west, south, east, north] = [wide, tall, wide, tall].map((most) => this.between(most >> 1, most))
    return { x: this.middle - west, y: this.middle - south, width: west + east, height: south + north }
  }

  private redraw(key: ChunkKey) {
    const clutter = this.pick(0, 0.03, 0.15, 0.35) / (this.mover.width * this.mover.height)
    const chunk = new Uint8Array(CHUNK_AREA).fill(OPEN)
    for (let count = 0; count < clutter * CHUNK_AREA; count++)
      chunk[this.between(0, CHUNK_AREA - 1)] = this.pick(BLOCKED, FLY_ONLY)
    for (let walls = this.pick(0, 4, 20); walls > 0; walls--) {
      const { x, y } = this.pointIn(chunkBox(key))
      const [east, north] = this.pick([1, 0], [0, 1], [1, 1])
      for (let along = this.between(3, 30); along > 0; along--)
        chunk[indexInChunk(x + along * east, y + along * north)] = BLOCKED
    }
    this.tiles.setChunk(key, chunk)
  }
}

/** The square of the straight distance to the nearest position that would meet the goal on open ground. */
function missOf(mover: Mover, { x, y }: Point, goal: Goal) {
  const { width, height } = goal.bySouthWest ? { width: 1, height: 1 } : mover
  const across = Math.max(0, goal.box.x - x - width + 1, x - goal.box.x - goal.box.width + 1)
  const along = Math.max(0, goal.box.y - y - height + 1, y - goal.box.y - goal.box.height + 1)
  if (Math.max(across, along) >= goal.min)
    return Math.max(0, across - goal.max) ** 2 + Math.max(0, along - goal.max) ** 2
  for (let steps = 1; ; steps++)
    for (const [east, north] of [
      [steps, 0],
      [-steps, 0],
      [0, steps],
      [0, -steps],
    ])
      if (meetsGoal(mover, { x: x + east, y: y + north }, goal)) return steps ** 2
}

function check(world: RandomWorld, navigator: Navigator, start: Point, places: Reached[], context: string) {
  const { tiles, mover } = world
  const goal = world.goal(start)
  const why = `${context}: ${JSON.stringify({ mover, start, goal })}`
  const best = places.find((place) => meetsGoal(mover, place, goal))
  const path = navigator.findPath(mover, start, goal)
  const end = path.steps.at(-1) ?? start
  expect([path.reached, navigator.canReach(mover, start, goal)], why).toEqual([!!best, !!best])
  expect(new Navigator(tiles.clone()).findPath(mover, start, goal), why).toEqual(path)
  if (places.length === 0) return 'no standing'

  const lawful = path.steps.every((to, index) => {
    const from = path.steps[index - 1] ?? start
    return Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) === 1 && tiles.canStep(mover, from, to)
  })
  expect(lawful, why).toBe(true)
  const shortest = best ?? places.find(({ x, y }) => x === end.x && y === end.y)!
  expect(pathLength(start, path.steps), why).toBeCloseTo(shortest.length, 8)
  expect(missOf(mover, end, goal), why).toBe(best ? 0 : Math.min(...places.map((place) => missOf(mover, place, goal))))
  if (goal.bySouthWest) expect(navigator.nearestReachable(mover, start, goal.box), why).toEqual(end)

  const longest = world.pick(shortest.length, shortest.length - 0.01, world.between(0, 150))
  const bounded = navigator.findPath(mover, start, goal, longest)
  const fits = !!best && best.length <= longest + 1e-9
  expect(bounded.reached, `${why} within ${longest}`).toBe(fits)
  expect(pathLength(start, bounded.steps), why).toBeCloseTo(fits ? shortest.length : 0, 8)
  return best ? 'reached' : boxContains(tiles.bounds, goal.box.x, goal.box.y) ? 'shut off' : 'outside'
}

test('for any mover, goal and run of changes, paths agree with Dijkstra and with a navigator that has no past', () => {
  const outcomes = new Set<string>()
  for (let seed = 1; seed <= WORLDS; seed++) {
    const world = new RandomWorld(seed)
    const navigator = new Navigator(world.tiles)
    for (let round = 0; round < 3; round++, world.change()) {
      const start = world.start()
      const places = dijkstra(world.tiles, world.mover, start)
      for (let query = 0; query < 6; query++) outcomes.add(check(world, navigator, start, places, `seed ${seed}`))
    }
  }
  expect(outcomes).toEqual(new Set(['reached', 'shut off', 'outside', 'no standing']))
}, 60_000)
