import fc from 'fast-check'
import { expect, test } from 'vitest'
import { canSeeBox, hasLineOfSight } from './sight'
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
    canSeeBox(grid.tiles, grid.find('E'), { ...grid.find('T'), width: side, height: side })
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
