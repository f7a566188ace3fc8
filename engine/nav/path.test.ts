import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Point } from '../world/coordinates'
import { findPath, travelCost } from './path'
import { Grid } from './testing/grid'
import { randomGrid } from './testing/random-grid'
import type { Mover } from './tile-map'

const WALKER: Mover = { width: 1, height: 1, movement: 'walk' }

/** The mover starts on the south-west `S` and heads for `G`. */
function routeOn(drawing: string, mover: Partial<Mover> = {}, goal?: Point, budget = 10_000): Point[] {
  const grid = new Grid(drawing)
  return findPath(grid.tiles, { ...WALKER, ...mover }, grid.find('S'), goal ?? grid.find('G'), budget)
}

/** The steps are the tiles marked `*`, and then `G`. */
function expectRouteAsDrawn(drawing: string, mover: Partial<Mover> = {}): void {
  const grid = new Grid(drawing)
  expect(new Set(routeOn(drawing, mover))).toEqual(new Set([...grid.all('*'), grid.find('G')]))
}

test('open ground is crossed in a straight line', () => {
  expectRouteAsDrawn(`
    ...G
    ..*.
    .*..
    S...`)
})

test('a walker goes round a wall without cutting its corners', () => {
  expectRouteAsDrawn(`
    ***
    *#*
    S#G`)
})

test('nobody slips between two blocked tiles that touch at a corner', () => {
  expect(
    routeOn(`
      #G
      S#`),
  ).toEqual([])
})

test('a walker goes round water that a flier crosses', () => {
  const pond = `
    ***
    S~G`
  expectRouteAsDrawn(pond)
  expect(routeOn(pond, { movement: 'fly' })).toHaveLength(2)
})

test('a flier does not cross a wall', () => {
  expect(routeOn('S#G', { movement: 'fly' })).toEqual([])
})

test('a 2×2 walker goes round a gap that only a 1×1 fits', () => {
  const gaps = `
    SS.#...
    SS...G.
    ...#...
    .......
    .......`
  expect(routeOn(gaps)).toContainEqual({ x: 3, y: 3 })
  expect(routeOn(gaps, { width: 2, height: 2 })).toContainEqual({ x: 3, y: 0 })
})

test('a goal that is walled off is approached as near as can be', () => {
  expect(
    routeOn(`
      ....#..
      S...#.G
      ....#..`).at(-1),
  ).toEqual({ x: 3, y: 1 })
})

test('a goal inside a wall is approached from the near side', () => {
  const route = routeOn(
    `
    .....
    S.#..
    .....`,
    {},
    { x: 2, y: 1 },
  )
  expect(route).toEqual([{ x: 1, y: 1 }])
})

test('a search that runs out of budget leads part of the way', () => {
  expect(routeOn('S........G', {}, undefined, 5).at(-1)).toEqual({ x: 3, y: 0 })
})

/** By relaxing every step until nothing changes: slow, and plainly right. */
function cheapestCosts(grid: Grid, start: Point): Map<string, number> {
  const costs = new Map([[`${start.x},${start.y}`, 0]])
  for (const waiting = [start]; waiting.length > 0;) {
    const from = waiting.shift()!
    for (const to of grid.marks().filter(({ x, y }) => Math.abs(x - from.x) <= 1 && Math.abs(y - from.y) <= 1)) {
      const cost = costs.get(`${from.x},${from.y}`)! + travelCost(from, to)
      if (!grid.tiles.canStep(WALKER, from, to) || cost >= (costs.get(`${to.x},${to.y}`) ?? Infinity)) continue
      costs.set(`${to.x},${to.y}`, cost)
      waiting.push(to)
    }
  }
  return costs
}

test('on any grid, a path is made of lawful steps and is as short as any', () => {
  const start = { x: 0, y: 0 }
  const property = fc.property(randomGrid(10), (drawing) => {
    const grid = new Grid(drawing)
    const costs = cheapestCosts(grid, start)
    for (const goal of grid.all('.')) {
      const route = [start, ...findPath(grid.tiles, WALKER, start, goal, 10_000)]
      const steps = route.slice(1).map((to, index) => [route[index], to] as const)
      expect(steps.every(([from, to]) => grid.tiles.canStep(WALKER, from, to))).toBe(true)
      const arrived = travelCost(route.at(-1)!, goal) === 0
      const cost = steps.reduce((sum, [from, to]) => sum + travelCost(from, to), 0)
      expect(arrived ? cost : undefined).toBe(costs.get(`${goal.x},${goal.y}`))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})
