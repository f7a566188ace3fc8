import fc from 'fast-check'
import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { TestEditor } from '../testing/test-editor'
import { addCamp, routeUp, standing } from './testing/scene'

const placed = ({ me }: TestEditor) => [...me.draft.content.scenery.values()]

test('a click places what the preview showed', async () => {
  const editor = (await TestEditor.open()).use('scenery').run('turnLeft').dragTo(10.9, 12.1)
  const { collection, ...shown } = editor.workbench.preview.ghosts![0]
  expect(shown).toEqual({ kind: 'oak', x: 10, y: 12, rotation: 90, scale: 1 })
  expect(placed(editor.press(10.9, 12.1).release())).toMatchObject([shown])
})

test('a click that slips into the next tile places only one', async () => {
  const editor = await TestEditor.open()
  expect(placed(editor.use('scenery').press(10.9, 10.5).dragTo(11.2, 10.5).release())).toHaveLength(1)
})

test('a wall dragged on the slant, over a chunk’s border, has no diagonal gap', async () => {
  const editor = await TestEditor.open()
  editor.use('scenery', { sceneryKind: 'wall' }).press(62.5, 0.5).dragTo(65.5, 3.5).release()
  expect(editor.drawScenery({ x: 62, y: 0, width: 4, height: 4 })).toBe(
    drawn(`
      ..##
      .##.
      ##..
      #...`),
  )
})

test('however it is dragged, a wall is in one piece with no tile doubled', async () => {
  const editor = (await TestEditor.open()).use('scenery', { sceneryKind: 'wall' })
  const place = fc.double({ min: 58, max: 70, noNaN: true })
  const property = fc.property(fc.array(fc.tuple(place, place), { minLength: 1, maxLength: 5 }), (path) => {
    editor.press(64.5, 64.5)
    for (const [x, y] of path) editor.dragTo(x, y)
    const walls = placed(editor)
    const joined = new Set([walls[0]])
    for (const { x, y } of joined)
      for (const wall of walls) if (Math.abs(wall.x - x) + Math.abs(wall.y - y) === 1) joined.add(wall)
    editor.cancel()
    expect(joined.size).toBe(walls.length)
    expect(new Set(walls.map(({ x, y }) => `${x} ${y}`)).size).toBe(walls.length)
  })
  fc.assert(property, { seed: 1, numRuns: 30 })
})

test('a house is placed once, however far the pointer is dragged', async () => {
  const editor = await TestEditor.open()
  expect(placed(editor.use('scenery', { sceneryKind: 'cottage' }).press(20, 20).dragTo(40, 20))).toHaveLength(1)
})

test('a click on the world’s far edge places on its last tile', async () => {
  const editor = await TestEditor.open()
  expect(placed(editor.use('scenery').press(128, 128).release())).toMatchObject([{ x: 127, y: 127 }])
})

test('a row stops where another author deleted its kind', async () => {
  const editor = await TestEditor.open()
  editor.use('scenery', { sceneryKind: 'wall' }).press(0.5, 0.5).dragTo(2.5, 0.5)
  editor.other.change([{ op: 'remove', collection: 'sceneryKinds', id: 'wall' }])
  expect(placed(editor.sync().dragTo(9.5, 0.5).release())).toHaveLength(3)
})

test.each([
  ['is centred on the pointer', 20.5, 19],
  ['stays wholly inside the world', 127.5, 125],
])('a 3×3 spawn %s', async (_, pointer, corner) => {
  const editor = await TestEditor.open()
  editor.use('spawns', { entityKind: 'troll' }).press(pointer, pointer).release()
  expect([...editor.me.draft.content.spawns.values()].at(-1)).toMatchObject({ kind: 'troll', x: corner, y: corner })
})

test.each([
  ['levels the ground under it, in the same undo step', true, 1],
  ['leaves the ground alone if asked to', false, 2],
])('placing a house on a slope %s', async (_, levelGround, heights) => {
  const editor = await TestEditor.open()
  editor.me.raise({ x: 50, y: 30, radius: 30 }, 8)
  const underItsCorners = () => [editor.heightAt(60, 28), editor.heightAt(67, 33)]
  const slope = underItsCorners()
  editor.use('scenery', { sceneryKind: 'cottage', levelGround }).press(63.5, 30.5).release()
  expect(new Set(underItsCorners()).size).toBe(heights)
  editor.undo()
  expect([underItsCorners(), placed(editor)]).toEqual([slope, []])
})

test('a row is turned along the drag, with a corner piece where it bends', async () => {
  const editor = await TestEditor.open()
  editor.use('scenery', { sceneryKind: 'fence' }).press(10.5, 10.5).dragTo(10.5, 12.5).dragTo(12.5, 12.5).release()
  expect(standing(editor.me)).toEqual([
    'fence 10,10 90°',
    'fence 10,11 90°',
    'fence-corner 10,12 270°',
    'fence 11,12 0°',
    'fence 12,12 0°',
  ])
})

test('a random turn differs from tile to tile, and is the one that the ghost showed', async () => {
  const editor = (await TestEditor.open()).use('scenery', { randomTurn: true })
  const shown = [10, 12, 14].map((x) => editor.hover(x, 5).workbench.preview.ghosts![0].rotation)
  editor.clickAlong([10, 5], [12, 5], [14, 5])
  expect(placed(editor).map(({ rotation }) => rotation)).toEqual(shown)
  expect(new Set(shown).size).toBe(3)
})

test.each([
  ['follows the house', true, 'desk 41,20 0°'],
  ['stays behind if the option is off', false, 'desk 21,20 0°'],
])('a desk that is placed in a turned house %s', async (_, followBuildings, desk) => {
  const editor = await TestEditor.open()
  const house = editor.scenery(20, 20, { kind: 'cottage', rotation: 90 })
  editor.use('scenery', { sceneryKind: 'desk', followBuildings }).click(21.5, 20.5).click(30.5, 20.5)
  editor.me.update(house.id, { x: 40 })
  expect(standing(editor.me).toSorted()).toEqual(['cottage 40,20 90°', 'desk 30,20 0°', desk].toSorted())
})

test.each(['oak', 'camp'])('%s is refused on a route, which is named', async (sceneryKind) => {
  const editor = (await TestEditor.open()).use('scenery', { sceneryKind })
  addCamp(editor)
  routeUp(editor, 20, 1)
  const x = sceneryKind === 'camp' ? 18.5 : 20.5
  const caption = 'The route High Street is kept clear.'
  expect(editor.hover(x, 9).workbench.preview).toMatchObject({ ghosts: [{ refused: true }], caption })
  expect([placed(editor.click(x, 9)), editor.notices]).toEqual([[], [caption]])
})

test.each(['gate', 'footbridge', 'flowers'])('%s may stand on a route', async (sceneryKind) => {
  const editor = (await TestEditor.open()).use('scenery', { sceneryKind })
  routeUp(editor, 20, 1)
  expect(placed(editor.click(20.5, 9))).toHaveLength(1)
})

test('a row leaves a gap for a route', async () => {
  const editor = (await TestEditor.open()).use('scenery', { sceneryKind: 'wall' })
  routeUp(editor, 20, 3)
  editor.press(17.5, 5.5).dragTo(23.5, 5.5).release()
  expect(editor.drawScenery({ x: 17, y: 5, width: 7, height: 1 })).toBe('##...##')
})

test('carrying a row on from its end doubles no piece', async () => {
  const editor = (await TestEditor.open()).use('scenery', { sceneryKind: 'wall' })
  editor.press(5.5, 5.5).dragTo(5.5, 7.5).release().press(5.5, 7.5).dragTo(5.5, 9.5).release()
  expect(placed(editor)).toHaveLength(5)
})

test('an item is placed as a spawn, which can be duplicated', async () => {
  const editor = (await TestEditor.open()).use('spawns', { entityKind: 'apple' }).click(10.5, 12.5)
  const apples = () => [...editor.me.draft.content.spawns].filter(([, { kind }]) => kind === 'apple')
  expect(apples()).toMatchObject([[expect.any(String), { x: 10, y: 12 }]])
  editor.use('move').select({ collection: 'spawns', id: apples()[0][0] }).run('duplicate')
  expect(apples()).toHaveLength(2)
})

test.each([
  ['a house that shares a column of tiles with another', 'cottage', 66.5, 'Overlaps Cottage'],
  ['a house wall to wall with another', 'cottage', 67.5, undefined],
  ['furniture inside a house', 'desk', 60.5, undefined],
])('the caption for %s', async (_, sceneryKind, x, caption) => {
  const editor = await TestEditor.open()
  editor.scenery(60, 20, { kind: 'cottage' })
  expect(editor.use('scenery', { sceneryKind }).hover(x, 20.5).workbench.preview.caption).toBe(caption)
})
