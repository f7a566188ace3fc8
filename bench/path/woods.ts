import { createNoise2D } from 'simplex-noise'
import { tilesOfMap } from '../../engine/formats/moving-ai'
import { goalAt } from '../../engine/nav/goal'
import { Navigator } from '../../engine/nav/navigator'
import { hasLineOfSight } from '../../engine/nav/sight'
import { BLOCKED, FLY_ONLY, OPEN, type Mover } from '../../engine/nav/tile-map'
import { CHUNK_AREA, chunkKeyAt, clampToBox, type Point } from '../../engine/world/coordinates'
import { seededRandom } from '../../engine/world/random'
import { timed } from './timing'

const SIDE = 2048
const WALKER: Mover = { width: 1, height: 1, movement: 'walk' }
const CREATURES: Mover[] = [WALKER, { width: 2, height: 2, movement: 'walk' }, { width: 3, height: 2, movement: 'fly' }]

/** The game's kind of load: meadows, lakes, and woods with a tree on one tile in ten. */
export function benchWoods(): void {
  const random = seededRandom(1)
  const [lakes, woods] = [createNoise2D(random), createNoise2D(random)]
  const permissions = new Uint8Array(SIDE * SIDE).map((_, index) => {
    const [x, y] = [index % SIDE, Math.floor(index / SIDE)]
    if (lakes(x / 300, y / 300) > 0.6) return FLY_ONLY
    return random() < (woods(x / 150, y / 150) > 0.1 ? 0.1 : 0.005) ? BLOCKED : OPEN
  })
  const tiles = tilesOfMap({ width: SIDE, height: SIDE, permissions })
  const navigator = new Navigator(tiles)

  function trip(mover: Mover, reach: number): [Point, Point] {
    const start = { x: Math.floor(random() * SIDE), y: Math.floor(random() * SIDE) }
    const near = (from: number) => from + Math.round((2 * random() - 1) * reach)
    if (!tiles.canStand(mover, start.x, start.y)) return trip(mover, reach)
    return [start, clampToBox({ x: near(start.x), y: near(start.y) }, tiles.bounds)]
  }

  function report(what: string, count: number, act: () => number | void): void {
    const { result: work, cpu } = timed(act)
    const unit = work ? `, ${Math.round(work / count)} units of work at ${((1000 * cpu) / work).toFixed(3)} µs` : ''
    console.log(`${what.padEnd(52)}${((1000 * cpu) / count).toFixed(2)} µs${unit}`)
  }

  function paths(what: string, movers: Mover[], count: number, reach: number, longest?: number): void {
    for (const round of ['first', 'next']) {
      const trips = Array.from({ length: count }, (_, index) => trip(movers[index % movers.length], reach))
      report(`${what}, ${round} ${count}`, count, () =>
        trips.reduce((work, [start, end], index) => {
          const mover = movers[index % movers.length]
          return work + navigator.findPath(mover, start, goalAt(end), longest).work
        }, 0),
      )
    }
  }

  console.log(`\n${SIDE} × ${SIDE} tiles with woods and lakes; mean CPU time`)
  paths('creatures within 10 tiles, 30 at most', CREATURES, 50_000, 10, 30)
  report('prepare, for a new mover', 1, () => navigator.prepare({ ...WALKER, movement: 'fly' }))
  paths('players within 40 tiles', [WALKER], 5000, 40)
  paths('players within 200 tiles', [WALKER], 1000, 200)
  paths('players anywhere', [WALKER], 100, SIDE)

  const trips = Array.from({ length: 100 }, () => trip(WALKER, SIDE))
  report('a changed chunk, then a far canReach', trips.length, () => {
    for (const [start, end] of trips) {
      tiles.setChunk(chunkKeyAt(start.x, start.y), new Uint8Array(CHUNK_AREA))
      navigator.canReach(WALKER, start, goalAt(end))
    }
  })
  const looks = Array.from({ length: 300_000 }, () => trip(WALKER, 20))
  report('line of sight within 20 tiles', looks.length, () => {
    for (const [from, to] of looks) hasLineOfSight(tiles, from, to)
  })
}
