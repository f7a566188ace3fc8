import { expect, test } from 'vitest'
import { expectToSurviveDamage, refusalOf } from '../../world/testing/damage'
import { exported, imported, isInstalled, rowsOf, sharedFolder, workFolder, type TestWorld } from '../testing/worlds'

const shared = sharedFolder('heightmaps')
const hasGdal = isInstalled('gdal_translate')
const withGdal = test.skipIf(!hasGdal)
if (!hasGdal) test.skip('heightmaps are not compared with GDAL, because gdal_translate is not installed')
if (Object.keys(shared).length === 0)
  test.skip('real heightmaps are not read, because ../shared/data/heightmaps is absent')

const { save, read, run } = workFolder()
const translate = (from: string, to: string, flags = '') =>
  run('gdal_translate', '-q', ...flags.split(' ').filter(Boolean), from, to)

/** Every sample of every band, a band after another. */
function samplesByGdal(path: string): Float64Array {
  translate(path, 'samples.bin', '-of ENVI -ot Float64 -co INTERLEAVE=BSQ')
  return new Float64Array(read('samples.bin').buffer)
}

/** In millimetres, over the cells where something is expected. */
async function worstError(world: TestWorld, expected: (index: number, count: number) => number): Promise<number> {
  const heights = (await rowsOf(world, 'heights')).flat()
  const errors = heights
    .map((height, index) => Math.abs(height - expected(index, heights.length) * 1000))
    .filter((error) => error >= 0)
  expect(errors.length).toBeGreaterThan(heights.length / 4)
  return errors.reduce((worst, error) => Math.max(worst, error))
}

const HALF = 0.5001
const heightRange = { min: -40, max: 900 }
const rawHeader = (columns: number, rows: number) =>
  `ENVI\nsamples = ${columns}\nlines = ${rows}\nbands = 1\ndata type = 12\nbyte order = 0\n`

for (const [path, bytes] of Object.entries(shared))
  withGdal(`${path} agrees with GDAL to the millimetre`, async () => {
    save({ [path]: bytes, 'r16-256x256/heightmap.hdr': rawHeader(256, 256) })
    const samples = samplesByGdal(path)
    const isImage = /\.(png|r16)$/.test(path) && !path.startsWith('terrarium')
    const world = await imported({ [path]: bytes }, isImage ? { heightRange } : {})
    const fullScale = 2 ** (path.endsWith('.png') ? bytes[24] : 16) - 1
    const expected = (at: number, count: number) => {
      if (isImage) return -40 + (samples[at] / fullScale) * 940
      if (path.endsWith('.png')) return samples[at] * 256 + samples[count + at] + samples[2 * count + at] / 256 - 32768
      return path.endsWith('.asc') && samples[at] === 0 ? NaN : samples[at]
    }
    // GDAL holds an ASCII grid in single floats.
    expect(await worstError(world, expected)).toBeLessThan(path.endsWith('.asc') ? 0.6 : HALF)
  })

const height = (column: number, row: number) => Math.round(300 * Math.sin(column / 9) + 7 * row + ((column * row) % 13))
const COLUMNS = 70
const rows = Array.from({ length: 50 }, (_, row) => Array.from({ length: COLUMNS }, (_, column) => height(column, row)))
const HILLS = `ncols ${COLUMNS}\nnrows 50\nxllcorner 0\nyllcorner 0\ncellsize 1\n${rows.map((row) => row.join(' ')).join('\n')}`
const hillsAt = (index: number) => height(index % COLUMNS, Math.floor(index / COLUMNS))
save({ 'hills.asc': HILLS })

async function tiffOf(flags: string) {
  translate('hills.asc', 'hills.tif', flags)
  return imported({ 'hills.tif': read('hills.tif') })
}

withGdal.each([
  '-ot Int16 -co ENDIANNESS=BIG',
  '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2',
  '-ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=50',
  '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16',
  '-ot Int32 -co COMPRESS=ZSTD -co BIGTIFF=YES',
  '-ot Float32 -co COMPRESS=PACKBITS -b 1 -b 1 -co INTERLEAVE=BAND',
  '-ot Float32 -of COG -co COMPRESS=LERC',
  '-ot Int16 -co COMPRESS=LERC_DEFLATE -b 1 -b 1',
  '-ot Float64 -co COMPRESS=LERC_ZSTD -b 1 -b 1 -co INTERLEAVE=BAND',
  '-ot Int16 -co ENDIANNESS=BIG -co BLOCKYSIZE=1 -b 1 -b 1 -b 1 -b 1 -b 1 -b 1 -co INTERLEAVE=BAND',
])('a GeoTIFF that GDAL writes with %s keeps its metres', async (flags) => {
  expect(await worstError(await tiffOf(flags), hillsAt)).toBe(0)
})

withGdal('a GeoTIFF’s own scale and offset are applied', async () => {
  expect(await worstError(await tiffOf('-a_scale 0.5 -a_offset 100'), (at) => hillsAt(at) / 2 + 100)).toBe(0)
})

withGdal('a GeoTIFF whose first row is the south one comes in with north up', async () => {
  const flipped = await rowsOf(await tiffOf('-a_ullr 0 10 70 60'), 'heights')
  expect(flipped[0][3]).toBe(height(3, 49) * 1000)
})

withGdal('a GeoTIFF’s no-data value is filled and reported', async () => {
  expect((await tiffOf('-a_nodata 343')).warnings.join()).toMatch(/No data in \d+ cells? of 3,500/)
})

withGdal('the cells that a LERC block leaves out are filled, and are not taken for height 0', async () => {
  run('gdalwarp', ...'-q -ot Float32 -srcnodata 343 -dstnodata nan -co COMPRESS=LERC hills.asc holes.tif'.split(' '))
  expect((await imported({ 'a.tif': read('holes.tif') })).warnings.join()).toMatch(/No data in \d+ cells? of 3,500/)
})

withGdal.each(['LZW', 'PACKBITS', 'LERC', 'ZSTD -co BIGTIFF=YES'])(
  'a GeoTIFF with compression %s that is damaged or cut short is refused in a line',
  async (compression) => {
    translate('hills.asc', 'small.tif', `-srcwin 0 0 20 20 -ot Int16 -co COMPRESS=${compression}`)
    const bytes = read('small.tif')
    expect(await refusalOf(imported({ 'a.tif': bytes.subarray(0, -40) }))).toBe('a.tif is damaged or cut short.')
    const options = { size: { width: 2, height: 2 } }
    await expectToSurviveDamage(bytes, (damaged) => imported({ 'a.tif': damaged }, options), { runs: 60 })
  },
)

withGdal('an SRTM tile agrees with GDAL', async () => {
  translate(
    'hills.asc',
    'N45E006.hgt',
    '-ot Int16 -outsize 1201 1201 -a_srs EPSG:4326 -a_ullr 5.99958333 46.00041667 7.00041667 44.99958333',
  )
  const samples = samplesByGdal('N45E006.hgt')
  expect(await worstError(await imported({ 'N45E006.hgt': read('N45E006.hgt') }), (at) => samples[at])).toBe(0)
})

withGdal.each(['out.asc', 'out.png', 'out.r16'])('GDAL reads the %s that we write', async (name) => {
  const { files } = await exported(await imported({ 'hills.asc': HILLS }), name, {
    heightRange: { min: -400, max: 910.7 },
  })
  save({ ...files, 'out.hdr': name === 'out.r16' ? rawHeader(COLUMNS, 50) : '' })
  const metres = samplesByGdal(name).map((sample) => (name === 'out.asc' ? sample : -400 + sample / 50))
  expect([...metres].map(Math.round).join()).toBe(rows.join())
})
