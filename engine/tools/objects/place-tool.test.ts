import fc from 'fast-check'
import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { TestEditor } from '../testing/test-editor'

const placed = ({ me }: TestEditor) => [...me.draft.content.scenery.values()]

test('a click places what the preview showed', async () => {
  const editor = (await TestEditor.open()).use('scenery').run('turnLeft').dragTo(10.9, 12.1)
  const { collection, ...shown } = editor.workbench.preview.ghosts![0]
  expect(shown).toEqual({ kind: 'oak', x: 10, y: 12, rotation: 90 })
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
