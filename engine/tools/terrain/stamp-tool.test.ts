import { expect, test } from 'vitest'
import { readHeights } from '../../draft/raster'
import { flatLandscape } from '../../world/landscape/flat'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { optionsSchema } from '../options'
import { TestEditor } from '../testing/test-editor'
import { stampFromSamples } from './stamp-image'
import { STAMP_NAMES } from './stamp-shapes'

const FLAT = flatLandscape(boundsOf(100))
const SLOPE = landscapeOf(boundsOf(40), (x) => x / 2)
const HIGH_IN_THE_NORTH = { stampShape: 'image', stampImage: stampFromSamples('north', 2, 2, [9, 9, 1, 1]) } as const

test.each(STAMP_NAMES)('a %s is as high as was set, and fades to nothing at its rim', async (stampShape) => {
  const editor = (await TestEditor.open(FLAT)).use('stamp', { stampShape, radius: 20, stampHeight: 10 }).click(64, 64)
  const heights = [...readHeights(editor.me.draft.terrain, { x: 40, y: 40, width: 49, height: 49 })].map(Math.abs)
  expect(Math.abs(Math.max(...heights) - 10_000)).toBeLessThan(1000)
  const outside = heights.filter((_, index) => Math.hypot((index % 49) - 24, Math.floor(index / 49) - 24) >= 19.5)
  expect(Math.max(...outside)).toBeLessThan(200)
})

test('Ctrl digs the very shape that a click raises', async () => {
  const editor = (await TestEditor.open(FLAT)).use('stamp').click(20, 20).click(64, 64, { ctrl: true })
  expect(editor.heightAt(65, 62)).toBe(-editor.heightAt(21, 18))
  expect(editor.heightAt(65, 62)).toBeLessThan(-1)
})

test.each([
  ['add', [15, 17]],
  ['set', [16, 16]],
] as const)('a mesa in %s mode on a slope', async (stampMode, top) => {
  const editor = (await TestEditor.open(SLOPE))
    .use('stamp', { stampShape: 'mesa', radius: 12, stampMode })
    .click(20, 20)
  expect([editor.heightAt(18, 20), editor.heightAt(22, 20)]).toEqual(top)
})

test.each(['add', 'set'] as const)(
  'the preview in %s mode is what a click leaves, at the world’s edge too',
  async (stampMode) => {
    const editor = (await TestEditor.open(SLOPE)).use('stamp', { stampMode, stampRotation: 30 }).hover(39, 1.5)
    const { corners, heights } = editor.workbench.preview.surface!
    expect(readHeights(editor.click(39, 1.5).me.draft.terrain, corners)).toEqual(heights)
  },
)

test.each([
  [0, [4.5, 3, 1.5, 3]],
  [90, [3, 1.5, 3, 4.5]],
])('an image has its first row in the north, and turns anticlockwise by %i°', async (stampRotation, expected) => {
  const editor = (await TestEditor.open(FLAT)).use('stamp', { ...HIGH_IN_THE_NORTH, stampRotation }).click(20, 20)
  const northEastSouthWest = [
    editor.heightAt(20, 23),
    editor.heightAt(23, 20),
    editor.heightAt(20, 17),
    editor.heightAt(17, 20),
  ]
  expect(northEastSouthWest).toEqual(expected)
})

test('with no image chosen, a click says so and changes nothing', async () => {
  const editor = (await TestEditor.open(FLAT)).use('stamp', { stampShape: 'image' }).click(20, 20)
  expect([editor.notices, editor.me.outbox]).toEqual([['Choose an image to stamp.'], []])
})

test('samples of any range are stretched from black to white', () => {
  expect(stampFromSamples('a', 3, 1, Float32Array.of(-2, -1, 2)).samples).toEqual([0, 16384, 65535])
})

test('a large image is shrunk by averaging, keeps its proportions, and can be remembered', () => {
  const stripes = new Uint8Array(1024 * 8).map((_, index) => (index % 2) * 100 + (index % 1024 < 512 ? 0 : 50))
  const stampImage = stampFromSamples('long name '.repeat(20), 1024, 8, stripes)
  expect([stampImage.width, stampImage.height, ...new Set(stampImage.samples)]).toEqual([256, 2, 0, 65535])
  expect(optionsSchema.parse(JSON.parse(JSON.stringify({ stampImage }))).stampImage).toEqual(stampImage)
})

test.each([
  ['is all one shade', [7, 7, 7, 7]],
  ['do not make an image of 2 × 2', [1, 2, 3]],
  ['are not numbers', [1, 2, NaN, 4]],
])('an image is refused with “%s”', (reason, samples) => {
  expect(() => stampFromSamples('a', 2, 2, samples)).toThrow(reason)
})
