import { expect, test } from 'vitest'
import { expectToSurviveDamage } from './testing/damage'
import { isCoarse, levelSizes, pixelsFormat, textureFormat, type Pixels, type Size } from './texture'

const pixelsOf = (size: Size): Pixels => ({
  ...size,
  data: new Uint8Array(size.width * size.height * 4).map((_, at) => at * at),
})

const texture = {
  width: 100,
  height: 3,
  mean: '#80ff01',
  fine: ['a'.repeat(64), 'b'.repeat(64)],
  coarse: levelSizes({ width: 100, height: 3 }).filter(isCoarse).map(pixelsOf),
}

test('levels halve, rounding down, until both sides are 1', () => {
  expect(levelSizes({ width: 13, height: 3 }).map(({ width, height }) => `${width}×${height}`)).toEqual([
    '13×3',
    '6×1',
    '3×1',
    '1×1',
  ])
})

test('a texture and a level read back as they were written', () => {
  const level = pixelsOf({ width: 37, height: 50 })
  expect(textureFormat.decode(textureFormat.encode(texture))).toEqual(texture)
  expect(pixelsFormat.decode(pixelsFormat.encode(level))).toEqual(level)
})

test.each([
  [100_000, /says that it is 100000 × 8/],
  [4096, /holds less than it says/],
  [9, /wrong length/],
  [7, /wrong length/],
])('a level 8 wide that claims to be %i wide is refused', (width, message) => {
  const bytes = pixelsFormat.encode({ width, height: 8, data: new Uint8Array(8 * 8 * 4) })
  expect(() => pixelsFormat.decode(bytes)).toThrow(message)
})

test('a damaged texture or level is read or refused', async () => {
  await expectToSurviveDamage(textureFormat.encode(texture), textureFormat.decode)
  await expectToSurviveDamage(pixelsFormat.encode(texture.coarse[0]), pixelsFormat.decode)
})
