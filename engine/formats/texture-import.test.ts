import type { Sharp } from 'sharp'
import { expect, test } from 'vitest'
import { loadCodecs } from '../../server/codecs'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import type { TextureOptions } from './mip-chain'
import { expectToSurviveDamage, refusalOf } from '../world/testing/damage'
import { BLUE, CLEAR, imageOf, pixelAt, pngOf, RED, storedLevels } from './testing/images'
import { importTexture } from './texture-import'

const BLACK = [0, 0, 0, 255]
const WHITE = [255, 255, 255, 255]

async function imported(file: Uint8Array | Promise<Uint8Array>, options: Partial<TextureOptions> = {}) {
  const blobs = new MemoryBlobs()
  const all = { usage: 'colour' as const, maxSide: 256, ...options }
  const result = await importTexture(await file, all, await loadCodecs(), blobs.write)
  return { ...result, blobs, levels: storedLevels(blobs, result.hash) }
}

const halves = (left: number[], right: number[]): Sharp => imageOf(32, 16, (x) => (x < 16 ? left : right))

test('only the levels above 32 pixels are blobs of their own', async () => {
  const { levels, blobs } = await imported(
    imageOf(100, 7, () => RED)
      .png()
      .toBuffer(),
  )
  expect(levels.map(({ width }) => width)).toEqual([100, 50, 25, 12, 6, 3, 1])
  expect(blobs.stored.size).toBe(3)
})

test('colours are averaged in linear light', async () => {
  expect((await imported(pngOf(BLACK, WHITE))).mean).toBe('#bcbcbc')
})

test('data is averaged as it is', async () => {
  expect((await imported(pngOf(BLACK, WHITE), { usage: 'data' })).mean).toBe('#808080')
})

test('averaged normals keep their length', async () => {
  const { levels } = await imported(pngOf([218, 128, 218, 255], [37, 128, 218, 255]), { usage: 'normal' })
  expect(pixelAt(levels[1], 0, 0)).toEqual([128, 128, 255, 255])
})

test('clear texels darken no level, and take the colour beside them', async () => {
  const { levels } = await imported(pngOf(RED, CLEAR))
  expect(levels.map(({ data }) => [...data])).toEqual([
    [...RED, 255, 0, 0, 0],
    [255, 0, 0, 128],
  ])
})

test('the last column of an odd width counts as much as the others', async () => {
  expect((await imported(pngOf(BLACK, BLACK, WHITE), { usage: 'data' })).mean).toBe('#555555')
})

test('a large image is reduced to fit, with a warning', async () => {
  expect(await imported(halves(RED, BLUE).png().toBuffer(), { maxSide: 10 })).toMatchObject({
    width: 10,
    height: 5,
    warnings: ['The image was reduced from 32 × 16 to 10 × 5 pixels.'],
  })
})

test('a crisp image is reduced without new colours', async () => {
  const { levels } = await imported(pngOf(RED, RED, BLUE, BLUE), { maxSide: 3, crisp: true })
  expect([...levels[0].data]).toEqual([...RED, ...BLUE, ...BLUE])
})

const [RUST, GREY] = [
  [180, 90, 60, 255],
  [100, 100, 100, 255],
]

test.each<[string, number[], (image: Sharp) => Sharp]>([
  ['JPEG', RUST, (image) => image.jpeg({ progressive: true })],
  ['WebP', RUST, (image) => image.webp({ lossless: true })],
  ['palette PNG', RUST, (image) => image.png({ palette: true })],
  ['16-bit PNG', RUST, (image) => image.toColourspace('rgb16').png()],
  ['grey PNG', GREY, (image) => image.removeAlpha().toColourspace('b-w').png()],
  ['16-bit grey PNG with alpha', GREY, (image) => image.toColourspace('grey16').png()],
  // Printing inks cannot hold a strong colour exactly.
  ['CMYK JPEG', [190, 160, 150, 255], (image) => image.removeAlpha().withIccProfile('cmyk').jpeg({ quality: 100 })],
  ['Display P3 PNG', RUST, (image) => image.withIccProfile('p3').png()],
])('a %s reads like a plain PNG', async (_, colour, save) => {
  const { levels } = await imported(save(halves(colour, WHITE)).toBuffer())
  pixelAt(levels[0], 2, 2).forEach((byte, channel) => expect(Math.abs(byte - colour[channel])).toBeLessThan(6))
})

test('a 16-bit PNG with a colour profile reads like a plain one', async () => {
  const deep = await halves(RUST, WHITE).toColourspace('rgb16').png().toBuffer()
  const tagged = await halves(RUST, WHITE).withIccProfile('srgb').png().toBuffer()
  const start = tagged.indexOf('iCCP') - 4
  const profile = tagged.subarray(start, start + 12 + tagged.readUInt32BE(start))
  const { levels } = await imported(Buffer.concat([deep.subarray(0, 33), profile, deep.subarray(33)]))
  pixelAt(levels[0], 2, 2).forEach((byte, channel) => expect(Math.abs(byte - RUST[channel])).toBeLessThan(2))
})

test('a photo is turned as its EXIF orientation says', async () => {
  const { width, height, levels } = await imported(
    halves(BLACK, WHITE).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  )
  expect([width, height, pixelAt(levels[0], 8, 2), pixelAt(levels[0], 8, 30)]).toEqual([16, 32, BLACK, WHITE])
})

test.each([
  ['SVG', () => Buffer.from('<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>')],
  ['GIF', () => halves(RED, BLUE).gif().toBuffer()],
  ['TIFF', () => halves(RED, BLUE).tiff().toBuffer()],
])('a file in %s format is refused by name', async (name, file) => {
  expect(await refusalOf(imported(file()))).toBe(`This file is in ${name} format. Save it as PNG, JPEG or WebP.`)
})

test('a huge image is refused from its header', async () => {
  const jpeg = await halves(RED, BLUE).jpeg().toBuffer()
  jpeg.writeUInt32BE(60_000 * 0x10001, jpeg.indexOf('ffc0', 0, 'hex') + 5)
  expect(await refusalOf(imported(jpeg))).toMatch(/60000 × 60000 pixels/)
})

test.each(['png', 'jpeg', 'webp'] as const)('a damaged %s is read or refused', async (format) => {
  const file = await halves(RED, BLUE)[format]().toBuffer()
  expect(await refusalOf(imported(file.subarray(0, -30)))).toMatch(/damaged or incomplete/)
  await expectToSurviveDamage(file, imported, { runs: 60 })
})
