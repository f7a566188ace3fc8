import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { flatLandscape } from '../../world/landscape/flat'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

const FRAME_RATES = [5, 30, 144]
const SPIKE = landscapeOf(boundsOf(40), (x, y) => (x === 20 && y === 20 ? 10 : 0))
const RAMP = landscapeOf(boundsOf(40), (x) => x)

test('holding raises the ground under the brush and nowhere else', async () => {
  const editor = await TestEditor.open()
  editor.use('raise', { radius: 4, strength: 1 }).press(20, 20).hold(1).release()
  expect(editor.heightAt(20, 20)).toBeCloseTo(10.5, 1)
  expect(editor.heightAt(24, 20)).toBe(0)
})

test('a hill on a chunk’s corner is the same as one in its middle', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).hold(0.2).release().press(64, 64).hold(0.2).release()
  const across = (middle: number) => [-3, -1, 0, 1, 3].map((away) => editor.heightAt(middle + away, middle + away))
  expect(across(64)).toEqual(across(20))
})

test('the world’s very last corner can be raised', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).release().press(128, 128).release()
  expect(editor.heightAt(128, 128)).toBe(editor.heightAt(20, 20))
  expect(editor.heightAt(128, 128)).toBeGreaterThan(0)
})

test('Ctrl makes the raise tool lower', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).hold(0.5).release().press(40, 40, { ctrl: true }).hold(0.5).release()
  expect(editor.heightAt(40, 40)).toBe(-editor.heightAt(20, 20))
})

test('Ctrl makes the lower tool raise', async () => {
  const editor = await TestEditor.open()
  editor.use('lower').press(20, 20).release().press(40, 40, { ctrl: true }).release()
  expect([editor.heightAt(20, 20), editor.heightAt(40, 40)].map(Math.sign)).toEqual([-1, 1])
})

test.each(['raise', 'lower', 'flatten', 'setHeight', 'noise', 'terrace', 'erode'] as const)(
  'Shift makes the %s tool smooth',
  async (tool) => {
    const [shifted, smoothed] = [await TestEditor.open(SPIKE), await TestEditor.open(SPIKE)]
    shifted.use(tool).press(20, 20, { shift: true }).hold(0.3).release()
    smoothed.use('smooth').press(20, 20).hold(0.3).release()
    expect(shifted.heightAt(20, 20)).toBeLessThan(5)
    expect(shifted.heightAt(20, 20)).toBe(smoothed.heightAt(20, 20))
  },
)

test('flattening levels the ground at the height where it was pressed', async () => {
  const editor = await TestEditor.open(RAMP)
  editor.use('flatten', { strength: 1 }).press(10, 20).dragTo(30, 20).hold(0.5).release()
  expect(editor.heightAt(30, 20)).toBeCloseTo(10, 2)
})

test.each(['raise', 'flatten'] as const)('holding the %s tool does as much at any frame rate', async (tool) => {
  const changes = []
  for (const rate of FRAME_RATES) {
    const editor = await TestEditor.open(RAMP)
    editor.use(tool, { strength: 0.1 }).press(20, 20).hold(0.4, rate).release()
    changes.push(editor.heightAt(22, 20) - 22)
  }
  for (const change of changes) expect(Math.abs(change / changes[0] - 1)).toBeLessThan(0.02)
})

test('a drag raises as high a ridge at any frame rate', async () => {
  const heights = []
  for (const rate of FRAME_RATES) {
    const editor = (await TestEditor.open()).use('raise').press(10, 20)
    for (let frame = 1; frame <= rate; frame++) editor.dragTo(10 + (40 * frame) / rate, 20).workbench.tick(1 / rate)
    heights.push(editor.release().heightAt(30, 20))
  }
  for (const height of heights) expect(Math.abs(height / heights[0] - 1)).toBeLessThan(0.05)
})

test('a flick between two frames paints an unbroken line over a chunk’s border', async () => {
  const editor = await TestEditor.open()
  editor.use('paint', { radius: 0.5 }).press(60.5, 1.5).dragTo(66.5, 1.5).dragTo(66.5, 3.5).release()
  expect(editor.drawPaint({ x: 59, y: 0, width: 9, height: 5 })).toBe(
    drawn(`
      .........
      .......#.
      .......#.
      .#######.
      .........`),
  )
})

test('a stroke that leaves the world and comes back elsewhere does not join the two places', async () => {
  const editor = await TestEditor.open(flatLandscape(boundsOf(7, 3)))
  editor.use('paint', { radius: 0.5 }).press(1.5, 1.5).dragTo(0.5, 1.5).dragOffTheWorld().dragTo(6.5, 1.5).release()
  expect(editor.drawPaint(boundsOf(7, 3))).toBe(
    drawn(`
      .......
      ##....#
      .......`),
  )
})

test('a brush rests while the pointer is off the world', async () => {
  const editor = await TestEditor.open()
  const height = editor.use('raise').press(2, 2).dragOffTheWorld().heightAt(2, 2)
  expect(editor.hold(1).release().heightAt(2, 2)).toBe(height)
})

test('painting what is already there makes no undo step', async () => {
  const editor = await TestEditor.open()
  expect(editor.use('paint', { ground: 'grass' }).press(20, 20).hold(0.2).release().can('undo')).toBe(false)
})

test('undoing a stroke keeps what another author raised in the middle of it', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).hold(0.2).sync()
  editor.other.raise({ x: 20, y: 20, radius: 5 }, 3)
  expect(editor.sync().hold(0.2).release().undo().heightAt(20, 20)).toBe(3)
})

test('undoing a stroke that another author has flattened digs no hole, and says so', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).hold(0.5).release().sync()
  editor.other.flatten({ x: 20, y: 20, radius: 20 }, 1)
  expect(editor.sync().undo().heightAt(20, 20)).toBe(1)
  expect(editor.notices).toEqual([expect.stringContaining('Undid “Raise”, except')])
})

test('cancelling a stroke that another author flattened halfway leaves their level', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(20, 20).hold(0.2).sync()
  editor.other.flatten({ x: 20, y: 20, radius: 20 }, 1)
  expect(editor.sync().hold(0.2).cancel().heightAt(20, 20)).toBe(1)
})
