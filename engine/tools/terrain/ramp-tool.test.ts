import { expect, test } from 'vitest'
import { readHeights } from '../../draft/raster'
import { flatLandscape } from '../../world/landscape/flat'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

const CLIFF = landscapeOf(boundsOf(90, 30), (x) => (x < 64 ? 0 : 10))
const open = async (options = {}) => (await TestEditor.open(CLIFF)).use('ramp', options)

test('a ramp climbs evenly over a chunk’s border, level from side to side', async () => {
  const editor = (await open()).press(54, 15).dragTo(74, 15).release()
  for (const y of [13, 15, 17])
    expect([54, 59, 64, 69, 74].map((x) => editor.heightAt(x, y))).toEqual([0, 2.5, 5, 7.5, 10])
})

test.each([
  [0, [4, 0, 0, 0, 0]],
  [3, [4, 3, 2, 0, 0]],
])('soft sides of %i m ease a ramp into the land', async (rampSides, profile) => {
  const editor = (await open({ rampSides })).clickAlong([54, 15], [74, 15])
  expect([17, 18, 19, 20, 21].map((y) => Math.round(editor.heightAt(62, y)))).toEqual(profile)
})

test('the preview is the ground that the ramp leaves, at the world’s edge too', async () => {
  const editor = (await open()).press(50, 0).dragTo(90, 12)
  const { corners, heights } = editor.workbench.preview.surface!
  expect(readHeights(editor.release().me.draft.terrain, corners)).toEqual(heights)
})

test.each([
  [54, '20 m, 27°'],
  [69, '5 m, 0°'],
])('the caption of a ramp from x = %i gives its length and slope', async (x, caption) => {
  expect((await open()).click(x, 15).hover(74, 15).workbench.preview.caption).toBe(caption)
})

test('the caption warns of a ramp that is too steep to walk', async () => {
  expect((await open()).click(60, 15).hover(66, 15).workbench.preview.caption).toBe('6 m, 59°, too steep to walk')
})

test('a ramp meets an end that another author raised while it was drawn', async () => {
  const editor = (await open()).click(54, 15)
  editor.other.raise({ x: 54, y: 15, radius: 3 }, 4)
  expect(editor.sync().click(74, 15).heightAt(64, 15)).toBe(7)
})

test('a ramp stops at its longest, and says so', async () => {
  const editor = (await TestEditor.open(flatLandscape(boundsOf(700, 10)))).use('ramp').press(0, 5).dragTo(690, 5)
  expect(editor.workbench.preview.caption).toBe('256 m (the longest), 0°')
  expect(editor.release().notices).toEqual([])
})
