import sharp from 'sharp'
import { expect, test } from 'vitest'
import { FormatError } from '../world/binary'
import { readPngHeightmap } from './png-heightmap'
import { NO_SHARED_HEIGHTMAPS, pngOf, sharedHeightmap } from './testing/png'

const GOOD = pngOf({ columns: 2, rows: 2, data: [0, 1, 2, 0, 3, 4] })

const samplesOf = (png: Uint8Array): number[] => [...readPngHeightmap(png).samples]

test('all 16 bits are kept, north row first', () => {
  const png = pngOf({ columns: 2, rows: 2, depth: 16, data: [0, 0xff, 0xff, 0x12, 0x34, 0, 0x12, 0x35, 0, 1] })
  const samples = Uint16Array.of(0xffff, 0x1234, 0x1235, 1)
  expect(readPngHeightmap(png)).toEqual({ columns: 2, rows: 2, samples, fullScale: 65535 })
})

test('samples of two bits are unpacked a row at a time', () => {
  const png = pngOf({ columns: 3, rows: 2, depth: 2, data: [0, 0b00_01_10_00, 0, 0b11_00_01_00] })
  expect([samplesOf(png), readPngHeightmap(png).fullScale]).toEqual([[0, 1, 2, 3, 0, 1], 3])
})

test('a colour pixel counts as the mean of its colours, whatever its alpha', () => {
  expect(samplesOf(pngOf({ columns: 1, rows: 1, colourType: 6, data: [0, 10, 20, 60, 7] }))).toEqual([30])
})

test('a pixel of a palette counts as its colour, not its index', () => {
  const chunks = { PLTE: [200, 200, 200, 50, 50, 50] }
  expect(samplesOf(pngOf({ columns: 2, rows: 1, colourType: 3, chunks, data: [0, 0, 1] }))).toEqual([200, 50])
})

test('interlaced images of every small size are read in order', async () => {
  for (let width = 1; width <= 9; width++)
    for (let height = 1; height <= 9; height++) {
      const samples = Uint8Array.from({ length: width * height }, (_, index) => index)
      const image = sharp(samples, { raw: { width, height, channels: 1 } })
      expect(samplesOf(await image.png({ progressive: true }).toBuffer())).toEqual([...samples])
    }
})

test.each([2, 4, 16])(
  'an interlaced image of %i greys, which takes under 8 bits, is read in order',
  async (colours) => {
    const samples = Uint8Array.from({ length: 11 * 9 }, (_, index) => (((index * index) % 7) % colours) * 40)
    const image = sharp(samples, { raw: { width: 11, height: 9, channels: 1 } })
    const png = await image.png({ progressive: true, palette: true, colours, dither: 0 }).toBuffer()
    expect([png[24] < 8, png[28]]).toEqual([true, 1])
    expect(samplesOf(png)).toEqual([...(await sharp(png).extractChannel(0).raw().toBuffer())])
  },
)

test.each([
  ['a file of another kind', new TextEncoder().encode('ncols 4'), 'This file is not a PNG image.'],
  ['an empty file', new Uint8Array(), 'This file is not a PNG image.'],
  ['a PNG that is cut short', GOOD.subarray(0, -14), 'This PNG is damaged: it is cut short.'],
  ['a PNG with a wrong checksum', GOOD.with(30, GOOD[30] ^ 1), 'This PNG is damaged: CRC mismatch'],
  ['a PNG with no pixels', pngOf({ columns: 0, rows: 1, data: [] }), 'it has no pixels.'],
  ['a PNG with a short last row', pngOf({ columns: 2, rows: 2, data: [0, 1, 2, 0, 3] }), 'fewer pixels than its size'],
  [
    'a PNG with pixels to spare',
    pngOf({ columns: 1, rows: 1, data: Array(9000).fill(0) }),
    'more pixels than its size',
  ],
  ['a PNG that is too large', pngOf({ columns: 8194, rows: 2, data: [] }), 'This image is 8194 × 2 pixels.'],
])('%s is refused clearly', (_, bytes, message) => {
  expect(() => readPngHeightmap(bytes)).toThrow(FormatError)
  expect(() => readPngHeightmap(bytes)).toThrow(message)
})

test.for([
  'png16/alps-montblanc.png',
  'png8/terrain.png',
  'png-rgb-grey/heightmap.png',
  ...['basi0g08', 'basi4a08', 'basn0g04', 'basn0g08', 'basn0g16', 'basn4a16', 'g03n0g16', 'oi4n0g16'].map(
    (name) => `pngsuite/${name}.png`,
  ),
])('%s has the samples that libpng reads in it', async (name, { skip }) => {
  const png = sharedHeightmap(name) ?? skip(NO_SHARED_HEIGHTMAPS)
  const { samples, fullScale } = readPngHeightmap(png)
  const deep = fullScale === 65535
  const raw = await sharp(png, { ignoreIcc: true })
    .toColourspace(deep ? 'grey16' : 'srgb')
    .extractChannel(0)
    .raw({ depth: 'ushort' })
    .toBuffer()
  const widened = samples.map((sample) => (deep ? sample : (sample * 255) / fullScale))
  expect(Buffer.from(widened.buffer).equals(raw)).toBe(true)
})
