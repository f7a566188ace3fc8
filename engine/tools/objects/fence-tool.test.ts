import fc from 'fast-check'
import { expect, test } from 'vitest'
import { goalAt } from '../../nav/goal'
import { Navigator } from '../../nav/navigator'
import { drawn, drawTiles } from '../../nav/testing/grid'
import { between, distance, distanceToPath } from '../../world/polygon'
import { rotate } from '../../world/scenery'
import { TestEditor } from '../testing/test-editor'
import { pieces, remove, routeUp, standing, tilesIn, WALKER } from './testing/scene'

type Corners = [number, number][]
const open = async (fenceKind = 'fence') => (await TestEditor.open()).use('fence', { fenceKind })
const enclose = (editor: TestEditor, corners: Corners) =>
  editor.clickAlong(...corners.map(([x, y]): [number, number] => [x + 0.5, y + 0.5]), [
    corners[0][0] + 0.5,
    corners[0][1] + 0.5,
  ])
const PEN: Corners = [[62, 62], [66, 62], [66, 65], [62, 65]] // prettier-ignore

test('a drag lays the pieces that its ghosts showed, and its caption gives the length', async () => {
  const editor = (await open()).press(10.2, 10.9).dragTo(13.4, 14.1)
  const { ghosts, caption } = editor.workbench.preview
  expect(caption).toBe('5 m')
  expect(ghosts).toHaveLength(6)
  expect(pieces(editor.release().me)).toMatchObject(ghosts!.map(({ x, y }) => ({ x, y, rotation: 53.13 })))
})

test('a right angle gets a corner piece whose arms lie along the fence', async () => {
  const editor = enclose(await open(), [[10, 10], [10, 12], [12, 12], [12, 10]]) // prettier-ignore
  expect(standing(editor.me)).toEqual([
    ...['fence-corner 10,10 0°', 'fence 11,10 180°', 'fence-corner 12,10 90°'],
    ...['fence 10,11 90°', 'fence 12,11 270°'],
    ...['fence-corner 10,12 270°', 'fence 11,12 0°', 'fence-corner 12,12 180°'],
  ])
})

test.each(['wall', 'fence', 'low-wall', 'picket-fence'])(
  'a pen of %s, over four chunks, has one piece to a tile',
  async (kind) => {
    const editor = enclose(await open(kind), PEN)
    expect(drawTiles(tilesIn(editor.me), { x: 61, y: 61, width: 7, height: 6 }).replaceAll('~', '#')).toBe(
      drawn(`
      .......
      .#####.
      .#...#.
      .#...#.
      .#####.
      .......`),
    )
    expect(pieces(editor.me)).toHaveLength(14)
  },
)

test.each(['wall', 'fence', 'low-wall', 'picket-fence'])(
  'going over a pen of %s again, the other way round, adds nothing',
  async (kind) => {
    const editor = enclose(await open(kind), PEN)
    const before = standing(editor.me)
    expect(standing(enclose(editor, PEN.toReversed()).me)).toEqual(before)
  },
)

test('a fence that doubles back on itself lays no piece twice', async () => {
  const editor = (await open()).clickAlong([10.5, 5.5], [20.5, 5.5], [14.5, 5.5]).run('finishSketch')
  expect(pieces(editor.me)).toHaveLength(11)
})

test('a gate that stands in the line keeps its opening', async () => {
  const editor = await open()
  editor.scenery(13, 5, { kind: 'gate' })
  editor.press(10.5, 5.5).dragTo(16.5, 5.5).release()
  expect(drawTiles(tilesIn(editor.me), { x: 9, y: 5, width: 9, height: 1 })).toBe('.~~~.~~~.')
})

test('any closed fence holds a walker in, has no gap to see through, and doubles no piece', async () => {
  const editor = await open()
  const spoke = fc.record({ lean: fc.integer({ min: -20, max: 20 }), reach: fc.integer({ min: 7, max: 18 }) })
  const kinds = fc.constantFrom('fence', 'wall', 'low-wall', 'picket-fence', 'palisade', 'hedge')
  const property = fc.property(
    kinds,
    fc.array(spoke, { minLength: 4, maxLength: 7 }),
    fc.nat(7),
    (fenceKind, spokes, turn) => {
      const corners: Corners = spokes.map(({ lean, reach }, index) => {
        const { x, y } = rotate({ x: reach, y: 0 }, turn * 45 + lean + (index * 360) / spokes.length)
        return [64 + Math.round(x), 64 + Math.round(y)]
      })
      const laid = pieces(enclose(editor.use('fence', { fenceKind }), corners).me)
      const [tiles, inside, outside] = [tilesIn(editor.me), { x: 64, y: 64 }, { x: 30, y: 64 }]
      editor.undo()

      expect(tiles.canStand(WALKER, inside.x, inside.y)).toBe(true)
      expect(new Navigator(tiles).canReach(WALKER, inside, goalAt(outside))).toBe(false)
      const rails = laid.map(({ kind, x, y, rotation }) =>
        [kind === 'fence-corner' ? 90 : 180, undefined, 0].map((arm) => {
          const end = rotate({ x: arm === undefined ? 0 : 0.5, y: 0 }, rotation + (arm ?? 0))
          return { x: x + end.x, y: y + end.y }
        }),
      )
      const line = corners.map(([x, y]) => ({ x, y }))
      const samples = line.flatMap((to, index) =>
        Array.from({ length: 100 }, (_, step) => between(line.at(index - 1)!, to, step / 100)),
      )
      // Beside a bend, the line may run through the thickness of the piece that it butts against.
      const allowed = (point) =>
        line.some((corner) => distance(corner, point) <= 0.5) && fenceKind !== 'fence' ? 0.5 : 0.06
      expect(samples.filter((point) => !rails.some((rail) => distanceToPath(point, rail) <= allowed(point)))).toEqual(
        [],
      )
      expect(laid.filter((a) => laid.some((b) => a !== b && distance(a, b) < 0.3))).toEqual([])
    },
  )
  fc.assert(property, { seed: 1, numRuns: 18 })
})

test('Shift holds a length to 45° steps, and inside the world', async () => {
  const editor = (await open()).press(120.5, 10.5).dragTo(127.9, 22, { shift: true })
  expect(editor.workbench.preview.points!.at(-1)).toEqual({ x: 127.5, y: 17.5 })
})

test('a fence can run round the very edge of the world', async () => {
  const editor = enclose(await open('low-wall'), [[0, 0], [127, 0], [127, 127], [0, 127]]) // prettier-ignore
  expect([pieces(editor.me).length, editor.notices, editor.me.problems()]).toEqual([4 * 127, [], []])
})

test('the pieces that would obstruct a route are refused, and the route is named', async () => {
  const editor = await open()
  routeUp(editor, 20, 3)
  const { ghosts, caption } = editor.press(17.5, 5.5).dragTo(23.5, 5.5).workbench.preview
  expect(ghosts!.map(({ refused }) => (refused ? '.' : '#')).join('')).toBe('##...##')
  expect(caption).toContain('High Street')
  expect(editor.release().drawScenery({ x: 17, y: 5, width: 7, height: 1 })).toBe('##...##')
})

test('nothing is laid once another author has deleted the kind', async () => {
  const editor = (await open()).press(10, 10).dragTo(20, 10)
  remove(editor, 'sceneryKinds', 'fence')
  expect([pieces(editor.release().me), editor.notices]).toEqual([[], ['Choose what to build the fence from.']])
})

test('a fence past the limit is refused', async () => {
  const zigzag = Array.from({ length: 20 }, (_, index): [number, number] => [index % 2 ? 120 : 5, 5 + index * 2])
  const editor = (await open()).clickAlong(...zigzag).run('finishSketch')
  expect([pieces(editor.me), editor.notices]).toEqual([[], ['A fence may be 2000 m long at most.']])
})
