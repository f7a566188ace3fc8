import fc from 'fast-check'
import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { TestEditor } from '../testing/test-editor'

const RING = { handle: 'turn' } as const

/** Ten tiles from the middle of tile (20, 20). */
const at = (degrees: number): [number, number] => [
  20.5 + 10 * Math.cos((degrees * Math.PI) / 180),
  20.5 + 10 * Math.sin((degrees * Math.PI) / 180),
]

test.each([
  ['in steps of 15°', 0, 50, false, 45],
  ['freely with Ctrl', 0, 50, true, 50],
  ['the short way past due west', 170, 200, false, 30],
  ['clockwise', 0, -30, false, 330],
])('dragging round an object turns it %s', async (_, from, to, ctrl, rotation) => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(20, 20)
  editor
    .use('rotate')
    .select(oak)
    .press(...at(from), RING)
    .dragTo(...at(to), { ctrl })
    .release()
  expect(editor.poseOf(oak)).toEqual([20, 20, rotation])
})

test('a turn that ends where it began is no undo step', async () => {
  const editor = await TestEditor.open()
  editor
    .use('rotate')
    .select(editor.scenery(20, 20))
    .press(...at(0), RING)
    .dragTo(...at(90))
    .dragTo(...at(2))
  expect(editor.release().can('undo')).toBe(false)
})

test('turning what another author has just deleted brings nothing back', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(20, 20)
  editor
    .use('rotate')
    .select(oak)
    .press(...at(0), RING)
    .dragTo(...at(45))
    .other.remove(oak.id)
  expect(
    editor
      .sync()
      .dragTo(...at(90))
      .cancel()
      .poseOf(oak),
  ).toBeUndefined()
})

test('a group turns about its middle, and stays on the grid', async () => {
  const editor = await TestEditor.open()
  editor.select(editor.scenery(1, 2), editor.scenery(2, 2), editor.scenery(3, 2), editor.scenery(3, 3)).run('turnLeft')
  expect(editor.drawScenery({ x: 0, y: 0, width: 5, height: 5 })).toBe(
    drawn(`
      .....
      .##..
      ..#..
      ..#..
      .....`),
  )
})

test('four quarter turns bring any group back to where it was', async () => {
  const editor = await TestEditor.open()
  const place = fc.integer({ min: 50, max: 55 })
  const property = fc.property(fc.array(fc.tuple(place, place), { minLength: 2, maxLength: 4 }), (tiles) => {
    const group = tiles.map(([x, y]) => editor.scenery(x, y))
    editor
      .select(...group)
      .run('turnLeft')
      .run('turnLeft')
      .run('turnLeft')
      .run('turnLeft')
    expect(group.map((each) => editor.poseOf(each))).toEqual(tiles.map((tile) => [...tile, 0]))
  })
  fc.assert(property, { seed: 1, numRuns: 25 })
})

test('a 3×3 spawn in a group turns by its middle, not by its corner', async () => {
  const editor = await TestEditor.open()
  const [troll, oak] = [editor.spawn('troll', 19, 19), editor.scenery(24, 20)]
  editor.select(troll, oak).run('turnLeft').run('turnLeft')
  expect([editor.poseOf(troll), editor.poseOf(oak)]).toEqual([
    [23, 19, 180],
    [20, 20, 180],
  ])
})

test('scenery that is selected along with what it follows turns once', async () => {
  const editor = await TestEditor.open()
  const house = editor.scenery(20, 20)
  const table = editor.scenery(2, 0, { parent: house.id })
  expect(editor.select(house, table).run('turnLeft').poseOf(table)).toEqual([20, 22, 90])
})

test('a press on other scenery selects that, and turns nothing', async () => {
  const editor = await TestEditor.open()
  const [oak, other] = [editor.scenery(20, 20), editor.scenery(30, 20)]
  editor
    .use('rotate')
    .select(oak)
    .grab(other)
    .dragTo(...at(90))
    .release()
  expect([editor.workbench.selection.objects, editor.me.outbox]).toEqual([[other], []])
})

test('the step of a turn is the one that was chosen', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(20, 20)
  editor
    .use('rotate', { turnStep: '90' })
    .select(oak)
    .press(...at(0), RING)
    .dragTo(...at(60))
  expect([editor.workbench.preview.caption, editor.poseOf(oak)]).toEqual(['90°', [20, 20, 90]])
})
