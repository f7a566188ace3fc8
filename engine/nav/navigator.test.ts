import { expect, test, vi } from 'vitest'
import { CHUNK_AREA, chunkKeyAt, chunksIn, indexInChunk, type Box, type Point } from '../world/coordinates'
import { gapBetween, goalAt } from './goal'
import { pathLength } from './headings'
import { Navigator } from './navigator'
import { Grid } from './testing/grid'
import { BLOCKED, TileMap, type Mover } from './tile-map'

const WALKER: Mover = { width: 1, height: 1, movement: 'walk' }

/** The mover starts on the south-west `S` and heads for `G`. */
function pathOn(drawing: string, differences: Partial<Mover> = {}, longest?: number) {
  const grid = new Grid(drawing)
  const mover = { ...WALKER, ...differences }
  return new Navigator(grid.tiles).findPath(mover, grid.find('S'), goalAt(grid.find('G')), longest)
}

/** The steps are the tiles marked `*`, and `G` if that is reached. */
function expectAsDrawn(drawing: string, reached = true) {
  const grid = new Grid(drawing)
  const path = pathOn(drawing)
  expect([new Set(path.steps), path.reached]).toEqual([
    new Set([...grid.all('*'), ...(reached ? grid.all('G') : [])]),
    reached,
  ])
}

function openWorld(bounds: Box) {
  const tiles = new TileMap(bounds)
  const open = new Uint8Array(CHUNK_AREA)
  for (const key of chunksIn(bounds)) tiles.setChunk(key, open)
  return tiles
}

/** Walls in one tile of a chunk, and returns that tile. */
function addPen(tiles: TileMap, chunk: Point) {
  const permissions = new Uint8Array(CHUNK_AREA)
  for (const [x, y] of [[9, 10], [11, 10], [10, 9], [10, 11]]) permissions[indexInChunk(x, y)] = BLOCKED // prettier-ignore
  tiles.setChunk(chunkKeyAt(chunk.x, chunk.y), permissions)
  return { x: chunk.x + 10, y: chunk.y + 10 }
}

test('the gap is 0 where boxes overlap, and 1 where they touch, even at a corner', () => {
  const gapTo = (x: number, y: number) => gapBetween({ x: 0, y: 0, width: 3, height: 2 }, { x, y, width: 2, height: 2 })
  expect([gapTo(2, 1), gapTo(3, 0), gapTo(3, 2), gapTo(-2, -2), gapTo(4, 6)]).toEqual([0, 1, 1, 1, 5])
})

test('open ground is crossed with one bend', () => {
  expectAsDrawn(`
    ..***G
    .*....
    S.....`)
})

test('a wall is passed without cutting its corners', () => {
  expectAsDrawn(`
    ***
    *#*
    S#G`)
})

test('two blocked tiles that touch at a corner are a wall', () => {
  expectAsDrawn(
    `
    #G
    S#`,
    false,
  )
})

test('a goal that is walled off is approached as near as can be', () => {
  expectAsDrawn(
    `
    ....#..
    S***#.G
    ....#..`,
    false,
  )
})

test('a flyer crosses water, but no wall', () => {
  const reaches = (row: string, movement: Mover['movement']) => pathOn(row, { movement }).reached
  expect([reaches('S~G', 'walk'), reaches('S~G', 'fly'), reaches('S#G', 'fly')]).toEqual([false, true, false])
})

test('a wide mover goes round a gap that a deep one fits', () => {
  const gaps = `
    .G....
    ......
    #.##..
    .S....`
  expect(pathOn(gaps, { height: 1, width: 2 }).steps).toContainEqual({ x: 4, y: 1 })
  expect(pathOn(`......${gaps}`, { height: 2, width: 1 }).steps).toHaveLength(3)
})

test('an archer walks up to, or backs off to, between 2 and 5 tiles of a 3 × 3 monster', () => {
  const grid = new Grid(`
    #########MMM
    .........MMM
    #########MMM`)
  const goal = { box: { ...grid.find('M'), width: 3, height: 3 }, min: 2, max: 5 }
  const stop = (x: number) => new Navigator(grid.tiles).findPath(WALKER, { x, y: 1 }, goal).steps.at(-1)?.x
  expect([stop(0), stop(5), stop(9)]).toEqual([4, undefined, 7])
})

test('with a longest length, there are steps only if the goal is met within it', () => {
  const detour = `
    ...#.
    .#.#.
    S#G#.`
  expect([6, 5.9].map((longest) => pathOn(detour, {}, longest).steps.length)).toEqual([6, 0])
  expect(pathOn('S..#G', {}, 100)).toMatchObject({ steps: [], reached: false })
})

test('a start with no room to stand leads nowhere', () => {
  const navigator = new Navigator(new Grid('#..').tiles)
  const [start, end] = [0, 2].map((x) => ({ x, y: 0 }))
  expect(navigator.findPath(WALKER, start, goalAt(end))).toMatchObject({ steps: [], reached: false })
  expect(navigator.nearestReachable(WALKER, start, end)).toBeUndefined()
})

test('a range that holds no whole gap is never met', () => {
  const goal = { box: { x: 3, y: 0, width: 1, height: 1 }, min: 2, max: 1 }
  expect(new Navigator(new Grid('....').tiles).findPath(WALKER, { x: 0, y: 0 }, goal)).toMatchObject({
    steps: [],
    reached: false,
  })
})

test('a mover of more than 16 tiles is refused', () => {
  expect(() => pathOn('SG', { width: 17 })).toThrow('A mover is 1 to 16 whole tiles each way, not 17 × 1.')
})

test('in the largest world, a closed pen is known from both sides without a look at the rest', () => {
  const tiles = openWorld({ x: -4096, y: -4096, width: 8192, height: 8192 })
  const [pen, far] = [addPen(tiles, { x: -4032, y: -4032 }), { x: 4000, y: 4000 }]
  const looks = vi.spyOn(tiles, 'knows')
  const navigator = new Navigator(tiles)
  expect(navigator.canReach(WALKER, far, goalAt(pen))).toBe(false)
  expect(navigator.nearestReachable(WALKER, pen, far)).toEqual(pen)
  expect(looks.mock.calls.length).toBeLessThan(20)
})

test('a changed chunk costs only that chunk and its neighbours', () => {
  const tiles = openWorld({ x: 0, y: 0, width: 640, height: 640 })
  const navigator = new Navigator(tiles)
  navigator.prepare(WALKER)
  const pen = addPen(tiles, { x: 320, y: 320 })
  const looks = vi.spyOn(tiles, 'knows')
  navigator.prepare(WALKER)
  expect(navigator.canReach(WALKER, { x: 0, y: 0 }, goalAt(pen))).toBe(false)
  expect(looks).toHaveBeenCalledTimes(9)
})

test('a long way round is found across many sectors, and a shorter one once a chunk of the wall is gone', () => {
  const tiles = openWorld({ x: -600, y: -600, width: 1200, height: 1200 })
  for (let y = -640; y < 512; y += 64) tiles.setChunk(chunkKeyAt(0, y), new Uint8Array(CHUNK_AREA).fill(BLOCKED))
  const navigator = new Navigator(tiles)
  const start = { x: -501, y: -500 }
  const length = () => pathLength(start, navigator.findPath(WALKER, start, goalAt({ x: 564, y: -500 })).steps)
  expect(length()).toBeCloseTo(2 * (512 + 500 * Math.SQRT2) + 65)
  tiles.setChunk(chunkKeyAt(0, 0), new Uint8Array(CHUNK_AREA))
  expect(length()).toBeCloseTo(2 * 500 * Math.SQRT2 + 65)
})

test('a clone of the tiles does not follow the original', () => {
  const tiles = openWorld({ x: 0, y: 0, width: 64, height: 64 })
  const copy = tiles.clone()
  addPen(tiles, { x: 0, y: 0 })
  expect([tiles.at(9, 10), copy.at(9, 10)]).toEqual([BLOCKED, 0])
})
