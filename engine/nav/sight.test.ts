import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxContains, type Box } from '../world/coordinates'
import { boxesSeeEachOther, hasLineOfSight } from './sight'
import { Grid } from './testing/grid'
import { randomGrid } from './testing/random-grid'

/** The eye at `E` sees every `.` and `~`, and no `x`. */
function expectSight(drawing: string): void {
  const grid = new Grid(drawing)
  const hidden = grid.marks().filter((to) => to.mark !== '#' && !hasLineOfSight(grid.tiles, grid.find('E'), to))
  expect(hidden.map(({ x, y }) => ({ x, y }))).toEqual(grid.all('x'))
}

test('a pillar hides what is behind it', () => {
  expectSight(`
    ....xx
    E.#xxx
    ....xx`)
})

test('water hides nothing', () => {
  expectSight('E~~..')
})

test('sight passes one blocked tile at its corner', () => {
  expectSight(`
    #.
    E.`)
})

test('sight does not pass between two blocked tiles that touch at a corner', () => {
  expectSight(`
    #x
    E#`)
})

test('a large creature is seen if any of its tiles is', () => {
  const grid = new Grid(`
    ...TT
    E.#TT`)
  const sees = (side: number): boolean =>
    boxesSeeEachOther(
      grid.tiles,
      { ...grid.find('E'), width: 1, height: 1 },
      { ...grid.find('T'), width: side, height: side },
    )
  expect([sees(1), sees(2)]).toEqual([false, true])
})

test('on any grid, whoever I can see can see me', () => {
  const property = fc.property(randomGrid(9), (drawing) => {
    const grid = new Grid(drawing)
    const tiles = grid.marks()
    return tiles.every((a) => tiles.every((b) => hasLineOfSight(grid.tiles, a, b) === hasLineOfSight(grid.tiles, b, a)))
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('a large box is seen through a slit that is level with none of its corners', () => {
  const grid = new Grid(`
    ..#TTTTT
    ..#TTTTT
    ..#TTTTT
    E..TTTTT
    ..#TTTTT`)
  const large = { ...grid.find('T'), width: 5, height: 5 }
  const seenFrom = (y: number) => boxesSeeEachOther(grid.tiles, { x: 0, y, width: 1, height: 1 }, large)
  expect([seenFrom(1), seenFrom(4)]).toEqual([true, false])
})

test('boxes see each other or neither does, and small ones do exactly when any of their tiles do', () => {
  const [place, side] = [fc.nat(8), fc.integer({ min: 1, max: 4 })]
  const box = fc.record({ x: place, y: place, width: side, height: side })
  const property = fc.property(randomGrid(12), box, box, (drawing, a, b) => {
    const grid = new Grid(drawing)
    const tilesOf = (box: Box) => grid.marks().filter(({ x, y }) => boxContains(box, x, y))
    const sees = boxesSeeEachOther(grid.tiles, a, b)
    expect(boxesSeeEachOther(grid.tiles, b, a)).toBe(sees)
    if (sees || Math.max(a.width, a.height, b.width, b.height) <= 3)
      expect(tilesOf(a).some((from) => tilesOf(b).some((to) => hasLineOfSight(grid.tiles, from, to)))).toBe(sees)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})
