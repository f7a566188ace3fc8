import { expect, test } from 'vitest'
import { TestPlaytest, type Tester } from './testing/playtest'

const inspect = (tester: Tester, name: string) => tester.ask({ type: 'inspect', id: tester.find(name).id })

/** `*` is seen. */
function drawSight({ report }: Tester, width: number, height: number): string[] {
  const seen = (x: number, y: number) => report.sight!.some((run) => run.y === y && x >= run.x && x < run.x + run.width)
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, x) => (seen(x, height - 1 - row) ? '*' : '.')).join(''),
  )
}

test('a creature’s sight ends at its range and behind walls, and follows an edit while paused', () => {
  const marks = { a: { sight: 4 } }
  const playtest = new TestPlaytest(
    `
    P......
    a.#....
    .......`,
    { marks },
  )
  const ada = inspect(playtest.join('Ada').ask({ type: 'pause', on: true }), 'Archer')
  expect(drawSight(ada, 7, 3)).toEqual(['****...', '**.....', '****...'])
  playtest.become(
    `
    P......
    a......
    .......`,
    { marks },
  )
  expect(drawSight(ada, 7, 3)).toEqual(['****...', '*****..', '****...'])
})

test('a wolf is shown chasing, along its path, and then attacking', () => {
  const playtest = new TestPlaytest('P.......w', { marks: { w: { range: 0, hitPoints: 99 } } })
  const ada = inspect(playtest.join('Ada'), 'Wolf')
  playtest.until(() => ada.report.inspection!.path.length > 0)
  const { path, box, ...facts } = ada.report.inspection!
  expect(facts).toMatchObject({
    doing: 'Chasing Ada.',
    behaviour: expect.stringMatching(/^Chase/),
    target: { name: 'Ada', box: { x: 0 } },
    leash: { x: 8, y: 0, tiles: 18 },
    health: { points: 99, most: 99 },
  })
  expect([path[0].x, path.at(-1)!.x]).toEqual([box.x - 1, 1])
  playtest.until(() => ada.self.hitPoints < 30)
  expect(ada.report.inspection).toMatchObject({ doing: 'Attacking Ada.', leash: { x: 8 } })
  expect(ada.report.inspection!.timers).toContainEqual({ label: 'Next blow', ticks: 12 })
})

test('a wolf that is drawn past its leash is shown going back', () => {
  const playtest = new TestPlaytest('P.......w', { marks: { w: { range: 0, leash: 2 } } })
  const ada = inspect(playtest.join('Ada'), 'Wolf')
  playtest.until(() => ada.report.inspection!.doing.includes('going back to its post'))
  expect(ada.wait(0.1).report.inspection!.path.at(-1)).toEqual({ x: 8, y: 0 })
})

test('a creature behind a wall is found by its place, and only the inspector is told', () => {
  const playtest = new TestPlaytest('P#....s')
  const [ada, ben] = [playtest.join('Ada'), playtest.join('Ben')]
  ada.ask({ type: 'inspect', near: { x: 5, y: 0 } })
  expect([ada.report.inspection?.name, ada.sees(), ben.report.inspection]).toEqual(['Sheep', ['Ben'], null])
})

test('a creature is inspected until its corpse has gone', () => {
  const ada = inspect(new TestPlaytest('Ps', { marks: { s: { hitPoints: 1 } } }).join('Ada'), 'Sheep').attack('Sheep')
  expect(ada.report.inspection).toMatchObject({ doing: 'Dead.', timers: [{ label: 'Corpse goes' }] })
  expect(ada.wait(11).report).toMatchObject({ inspection: null, sight: [] })
})
