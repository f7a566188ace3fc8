import { expect, test } from 'vitest'
import { changeSettings } from '../../draft/settings-edits'
import { drawn } from '../../nav/testing/grid'
import { settingsOf } from '../../world/content'
import { flatLandscape } from '../../world/landscape/flat'
import { distanceToPath } from '../../world/polygon'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

const FLAT = flatLandscape(boundsOf(100))
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, step) => from + step)
const lay = (editor: TestEditor, ...points: [number, number][]) => editor.clickAlong(...points).run('finishSketch')

function flooded(editor: TestEditor, waterLevel: number) {
  editor.other.change([changeSettings(editor.other.draft, { waterLevel })])
  return editor.sync()
}

test('the preview is a smooth line through every point, with both edges and its length', async () => {
  const editor = (await TestEditor.open(FLAT)).use('road').clickAlong([10, 10], [40, 50]).hover(70, 10)
  const { lines, caption } = editor.workbench.preview
  const [centre, ...edges] = lines!.map(({ points }) => points)
  expect(distanceToPath({ x: 40, y: 50 }, centre)).toBeLessThan(0.1)
  expect(distanceToPath({ x: 35, y: 50 }, centre)).toBeLessThan(2.5)
  expect(edges.map((edge) => new Set(edge.map((point) => distanceToPath(point, centre).toFixed(1))))).toEqual([
    new Set(['2.0']),
    new Set(['2.0']),
  ])
  expect(caption).toBe('102 m')
})

test('a road is painted as wide as was set, with round ends, where four chunks meet', async () => {
  const editor = lay((await TestEditor.open(FLAT)).use('road'), [61, 64], [67, 64])
  expect(editor.drawPaint({ x: 58, y: 61, width: 12, height: 6 })).toBe(
    drawn(`
      ............
      ..########..
      .##########.
      .##########.
      ..########..
      ............`),
  )
})

test('a road on a hillside is level across, keeps an even grade over chunks, and ends at its verge', async () => {
  const editor = lay(
    (await TestEditor.open(landscapeOf(boundsOf(100), (x, y) => x / 10 + y / 2))).use('road'),
    [20, 64],
    [90, 64],
  )
  for (const x of range(30, 80))
    for (const y of range(62, 66)) expect(editor.heightAt(x, y)).toBeCloseTo(x / 10 + 32, 2)
  expect(editor.heightAt(50, 72)).toBe(41)
})

test('a road eases a step into a slope, and still meets the ground at both ends', async () => {
  const editor = lay(
    (await TestEditor.open(landscapeOf(boundsOf(100, 20), (x) => (x < 64 ? 0 : 6)))).use('road'),
    [55, 10],
    [100, 10],
  )
  const rises = range(55, 99).map((x) => editor.heightAt(x + 1, 10) - editor.heightAt(x, 10))
  expect(Math.max(...rises)).toBeLessThan(0.5)
  expect(Math.min(...rises)).toBeGreaterThanOrEqual(0)
  expect([editor.heightAt(55, 10), editor.heightAt(100, 10)]).toEqual([expect.closeTo(0, 1), 6])
})

test('a curve that swings out of the world runs along its edge', async () => {
  const editor = lay((await TestEditor.open(FLAT)).use('road'), [60, 60], [100, 100], [100, 20], [90, 0])
  expect(editor.drawPaint({ x: 99, y: 30, width: 1, height: 70 })).not.toContain('.')
})

test.each([
  [false, -2, '##......##'],
  [true, expect.closeTo(0, 0), '##########'],
])('with causeway %s, a road meets a channel', async (roadCauseway, middle, paint) => {
  const editor = flooded(
    await TestEditor.open(landscapeOf(boundsOf(40, 20), (x) => (Math.abs(x - 20) < 3 ? -2 : 0))),
    -0.5,
  )
  lay(editor.use('road', { roadCauseway }), [2, 10], [38, 10])
  expect([editor.heightAt(20, 10), editor.drawPaint({ x: 15, y: 10, width: 10, height: 1 })]).toEqual([middle, paint])
})

test('a river’s bed is rounded, as deep under the water as was set, and painted', async () => {
  const editor = flooded(await TestEditor.open(FLAT), -1)
  lay(editor.use('river', { riverWidth: 8, riverDepth: 2 }), [30, 64], [100, 64])
  for (const x of [40, 63, 64, 100])
    expect([60, 62, 64, 66, 68, 77].map((y) => editor.heightAt(x, y))).toEqual([-1, -2.5, -3, -2.5, -1, 0])
  expect([editor.me.groundAt({ x: 64, y: 64 }), editor.notices]).toEqual(['sand', []])
})

test('a river does not raise the floor of a deeper sea', async () => {
  const editor = lay(flooded(await TestEditor.open(FLAT), 9).use('river'), [30, 64], [90, 64])
  expect(editor.heightAt(64, 64)).toBe(0)
})

test('a river in a dry world brings water to just under its lowest bank, and says so', async () => {
  const editor = lay(
    (await TestEditor.open(landscapeOf(boundsOf(60), (x) => (x < 30 ? 5 : 3)))).use('river'),
    [10, 30],
    [50, 30],
  )
  expect(settingsOf(editor.me.draft.content).waterLevel).toBe(2.6)
  expect([editor.heightAt(15, 30), editor.heightAt(45, 30)]).toEqual([1.1, 1.1])
  expect(editor.notices).toEqual([expect.stringContaining('water at 2.6 m')])
})

test('a road clears trees and boulders, but no building, furniture, bridge or locked piece', async () => {
  const editor = await TestEditor.open(FLAT)
  editor.other.change([{ op: 'put', collection: 'layers', id: 'kept', value: { name: 'Kept', locked: true } }])
  editor.scenery(15, 64)
  editor.scenery(20, 60, { kind: 'boulder' })
  const [house, post] = [editor.scenery(40, 64, { kind: 'cottage' }), editor.scenery(70, 64)]
  const kept = [
    house,
    post,
    editor.scenery(0, 0, { kind: 'chair', parent: house.id }),
    editor.scenery(0, 20, { kind: 'tower', parent: post.id }),
    editor.scenery(55, 64, { kind: 'footbridge' }),
    editor.scenery(80, 64, { layer: 'kept' }),
    editor.scenery(15, 68),
  ]
  lay(editor.use('road'), [10, 64], [90, 64])
  expect(new Set(editor.me.draft.content.scenery.keys())).toEqual(new Set(kept.map(({ id }) => id)))
})

test('a road clears nothing with that option off', async () => {
  const editor = await TestEditor.open(FLAT)
  const oak = editor.scenery(15, 64)
  expect(lay(editor.use('road', { clearsWay: false }), [10, 64], [30, 64]).poseOf(oak)).toBeDefined()
})

test('a river is still dug when another author deletes its ground during the sketch', async () => {
  const editor = flooded(await TestEditor.open(FLAT), -1)
    .use('river')
    .clickAlong([10, 20], [40, 20])
  editor.other.change([{ op: 'remove', collection: 'grounds', id: 'sand' }])
  expect(editor.sync().run('finishSketch').heightAt(20, 20)).toBe(-2.5)
  expect(editor.notices).toEqual([expect.stringContaining('no ground “sand”')])
})

test('a road stops at its longest, and says so', async () => {
  const editor = await TestEditor.open(flatLandscape(boundsOf(4100, 2)))
  lay(editor.use('road', { roadWidth: 2, roadVerge: 0, roadEasing: 0 }), [0, 1], [4100, 1])
  expect(editor.drawPaint({ x: 3998, y: 0, width: 6, height: 1 })).toBe('###...')
  expect(editor.notices).toEqual([expect.stringContaining('first 4,000 m')])
})
