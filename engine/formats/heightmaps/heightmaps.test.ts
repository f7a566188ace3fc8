import { encode } from 'fast-png'
import { describe, expect, test } from 'vitest'
import { expectToSurviveDamage, refusalOf } from '../../world/testing/damage'
import { bytesOf, exported, imported, rowsOf, type Folder } from '../testing/worlds'
import { AmbiguousImport } from '../world-format'

const asc = (rows: string[], header = '') =>
  `ncols ${rows[0].split(' ').length}\nnrows ${rows.length}\nxllcorner 0\nyllcorner 0\ncellsize 1\n${header}${rows.join('\n')}\n`

async function metresOf(folder: Folder, options = {}) {
  return (await rowsOf(await imported(folder, options), 'heights')).map((row) => row.map((height) => height / 1000))
}

async function choicesFor(folder: Folder, options = {}) {
  const error = await imported(folder, options).catch((error: unknown) => error)
  expect(error).toBeInstanceOf(AmbiguousImport)
  return (error as AmbiguousImport).choices.map(({ options }) => options)
}

describe('an ESRI grid', () => {
  test('keeps its metres, with its first row to the north', async () => {
    expect(await metresOf({ 'a.asc': asc(['1.001 -2 3e2', '4 5 99999.999']) })).toEqual([
      [1.001, -2, 300],
      [4, 5, 99999.999],
    ])
  })

  test('reads with any case, line ends, wrapping and decimal commas, and as UTF-16', async () => {
    const text = '\ufeffNROWS\t2\r\nNCOLS 2\r\nXLLCENTER 0,5\r\nYLLCENTER 0\r\nCELLSIZE 1\r\n1,5 2 3\r\n\r\n4'
    for (const file of [text, Buffer.from(text, 'utf16le')])
      expect(await metresOf({ 'A.ASC': file })).toEqual([
        [1.5, 2],
        [3, 4],
      ])
  })

  test('has its no-data cells filled from their neighbours, and reported', async () => {
    const folder = { 'a.asc': asc(['1 2 3', '4 -1 6', '7 8 9'], 'NODATA_value -1\n') }
    expect((await metresOf(folder))[1]).toEqual([4, 5, 6])
    expect((await imported(folder)).warnings).toEqual(['No data in 1 cell of 9: filled from their neighbours.'])
  })

  test('has a wide hole filled all the way across', async () => {
    expect((await metresOf({ 'a.asc': asc(['2 nan nan nan 8', '2 nan nan nan 8']) }))[0]).toEqual([2, 2, 5, 8, 8])
  })

  test.each([
    [asc(['1 2', '3']), 'a.asc is cut short: it has 3 of the 2 × 2 heights that its header says.'],
    [asc(['1 2', '3 4 5']), 'a.asc goes on, at line 7, past the 2 × 2 heights that its header says.'],
    [asc(['1 2', '3 0x10']), 'a.asc, line 7: “0x10” is where a number belongs.'],
    [asc(['-9999 -9999']), 'This heightmap has no data in any cell.'],
    [asc(['1 2e9']), 'This heightmap reaches 2000000000 m'],
    ['ncols 9000 nrows 9000 1', 'has no room for'],
    ['ncols 90000 nrows 90000 1', 'the limit is 134,217,728 in all'],
    ['-----BEGIN PGP', '“ncols” is missing'],
  ])('is refused clearly when it is wrong (%#)', async (text, message) => {
    expect(await refusalOf(imported({ 'a.asc': text }))).toContain(message)
  })

  test('is read or refused in a line, however it is damaged', () =>
    expectToSurviveDamage(bytesOf(asc(['1 2', '3 4'])), (bytes) => imported({ 'a.asc': bytes }), { runs: 60 }))
})

describe('the options', () => {
  const slope = { 'a.asc': asc(['0 4 8 12 16', '8 12 16 20 24', '16 20 24 28 32']) }

  test('resample to a size or a spacing, and keep a plane a plane', async () => {
    expect(await metresOf(slope, { size: { width: 2, height: 1 } })).toEqual([
      [0, 8, 16],
      [16, 24, 32],
    ])
    expect((await metresOf(slope, { spacing: 2 }))[1]).toEqual([4, 6, 8, 10, 12, 14, 16, 18, 20])
  })

  test('scale the heights, and then offset them', async () => {
    expect((await metresOf(slope, { heightScale: 0.5, heightOffset: -1 }))[0]).toEqual([-1, 1, 3, 5, 7])
  })

  test('let in a heightmap that is larger than a world can be', async () => {
    const long = { 'a.png': encode({ width: 9001, height: 2, channels: 1, data: new Uint8Array(18_002) }) }
    expect(await refusalOf(imported(long))).toContain('would make 9000 × 1 tiles')
    expect((await imported(long, { spacing: 0.01 })).bounds.width).toBe(90)
  })

  test('offer to smooth 8 bits, and then move no corner by over half a step', async () => {
    const data = Uint8Array.from({ length: 80 }, (_, index) => Math.floor((index % 40) / 5))
    const stairs = { 'a.png': encode({ width: 40, height: 2, channels: 1, data }) }
    expect((await imported(stairs)).warnings.join()).toContain('show as terraces')
    const [row] = await metresOf(stairs, { smooth: true, heightRange: { min: 0, max: 255 } })
    expect(Math.max(...row.map((height, x) => Math.abs(height - data[x])))).toBeLessThanOrEqual(0.5)
    expect(Math.max(...row.slice(1).map((height, x) => height - row[x]))).toBeLessThan(0.25)
  })
})

describe('a colour PNG', () => {
  const png = (...pixels: number[][]) => ({
    'a.png': encode({
      width: pixels.length,
      height: 1,
      channels: 4,
      data: Uint8Array.from(pixels.flatMap((pixel) => [...pixel, 255].slice(0, 4))),
    }),
  })

  test('is told to be Terrarium, and a clear pixel has no data', async () => {
    expect((await metresOf(png([128, 10, 128], [0, 0, 0, 0], [127, 255, 0])))[0]).toEqual([10.5, 4.75, -1])
  })

  test('is told to be Terrain-RGB', async () => {
    expect((await metresOf(png([1, 134, 160], [1, 135, 3])))[0]).toEqual([0, 9.9])
  })

  test('that is too rough to be sure of is asked about', async () => {
    const rough = png([100, 10, 0], [150, 200, 90])
    expect(await choicesFor(rough)).toEqual([{ encoding: 'terrarium' }, { encoding: 'grey' }])
    expect((await metresOf(rough, { encoding: 'terrarium' }))[0][0]).toBe(-7158)
  })
})

describe('a RAW file', () => {
  const land = (x: number, y: number) => 0.5 + 0.2 * Math.sin(x / 5 + y / 11) + 0.2 * Math.cos(y / 7 - x / 13)
  const heightRange = { min: 0, max: 100 }
  function raw(columns: number, rows: number, type: string, little = true, share = land) {
    const size = { uint8: 1, uint16: 2, float32: 4 }[type]!
    const view = new DataView(new ArrayBuffer(columns * rows * size))
    for (let index = 0; index < columns * rows; index++) {
      const value = share(index % columns, Math.floor(index / columns))
      if (size === 1) view.setUint8(index, Math.round(value * 255))
      else if (size === 2) view.setUint16(index * 2, Math.round(value * 65535), little)
      else view.setFloat32(index * 4, value, little)
    }
    return new Uint8Array(view.buffer)
  }

  test.each([
    [33, 33, 'uint16', true],
    [33, 33, 'uint16', false],
    [60, 40, 'uint16', false],
    [128, 32, 'uint16', true],
    [64, 32, 'uint16', true],
    [33, 33, 'uint8', true],
    [64, 64, 'uint8', true],
    [32, 32, 'float32', true],
  ])('of %i × %i samples of %s, little-endian %s, is detected', async (columns, rows, type, little) => {
    const metres = await metresOf({ 'a.raw': raw(columns, rows, type, little) }, { heightRange })
    expect([metres[0].length, metres.length]).toEqual([columns, rows])
    expect(Math.abs(metres[7][20] - land(20, 7) * 100)).toBeLessThan(type === 'uint8' ? 0.2 : 0.002)
  })

  test('whose size cannot be told is asked about, and then read', async () => {
    const flat = { 'a.r16': raw(6, 4, 'uint16', true, () => 1) }
    expect(await choicesFor(flat)).toContainEqual({ rawSize: { columns: 6, rows: 4 } })
    expect((await imported(flat, { rawSize: { columns: 6, rows: 4 } })).bounds).toMatchObject({ width: 5, height: 3 })
    expect((await imported({ 'a_6x4.r16': flat['a.r16'] })).bounds).toMatchObject({ width: 5, height: 3 })
  })

  test('whose byte order cannot be told is asked about', async () => {
    expect(await choicesFor({ 'a.r16': raw(4, 4, 'uint16', true, () => 0.25) })).toEqual([
      { byteOrder: 'little' },
      { byteOrder: 'big' },
    ])
  })

  test('that is cut short, or is not the size that is given, is refused', async () => {
    const whole = raw(33, 33, 'uint16')
    expect(await refusalOf(imported({ 'a.r16': whole.subarray(0, -1) }))).toContain('cut short')
    expect(await refusalOf(imported({ 'a.r16': whole.subarray(0, -10) }))).toContain('cut short')
    expect(await refusalOf(imported({ 'a.r16': whole }, { rawSize: { columns: 9, rows: 9 } }))).toContain(
      'is not 9 × 9',
    )
    expect(await refusalOf(imported({ 'a.hgt': whole.subarray(0, -10) }))).toContain('cut short')
  })
})

describe('writing', () => {
  const rows = ['-3.125 0 12.001', '40.5 7 -0.002']

  test.each(['b.png', 'b.r16', 'b.asc'])('%s comes back with the same heights, with no option', async (name) => {
    const { files } = await exported(await imported({ 'a.asc': asc(rows) }), name)
    expect((await metresOf(files)).map((row) => row.join(' '))).toEqual(rows)
  })

  test('a region writes only its corners', async () => {
    const { files } = await exported(await imported({ 'a.asc': asc(rows) }), 'b.asc', {
      region: { x: 1, y: 0, width: 9, height: 9 },
    })
    expect(await metresOf(files)).toEqual([
      [0, 12.001],
      [7, -0.002],
    ])
  })

  test('a height range that cuts off land says so', async () => {
    const { warnings } = await exported(await imported({ 'a.asc': asc(rows) }), 'b.png', {
      heightRange: { min: -5, max: 10 },
    })
    expect(warnings).toEqual(['The height range cuts off 2 corners: the heights run from -3.125 to 40.5 m.'])
  })
})

test('of two heightmaps in a folder, one must be chosen', async () => {
  const folder = { 'a.asc': asc(['1 1']), 'b.asc': asc(['2 2']) }
  expect(await choicesFor(folder)).toEqual([{ file: 'a.asc' }, { file: 'b.asc' }])
  expect((await metresOf(folder, { file: 'b.asc' }))[0]).toEqual([2, 2])
})
