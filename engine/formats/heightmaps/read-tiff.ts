import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff'
import { FormatError } from '../../world/binary'
import { DEFAULT_HEIGHT_RANGE } from '../../world/landscape/heightmap'
import type { Import } from '../world-format'
import { checkSize, elevationOf, elevationOfImage, METRES_IN_A_DEGREE, type Elevation } from './elevation'
import type { ImageOptions } from './options'
import { readBand } from './tiff-blocks'
import { checkDirectory } from './tiff-directory'

const SIGNATURE = /^(II[*+]\0|MM\0[*+])/
const UNSIGNED = 1
const FLOAT = 3
const GEOGRAPHIC = 2
/** By EPSG code, and by the names that GDAL uses. */
const METRES_IN: Record<string, number | undefined> = {
  9002: 0.3048,
  9003: 1200 / 3937,
  ft: 0.3048,
  foot: 0.3048,
  feet: 0.3048,
  'us survey foot': 1200 / 3937,
}

/** The first band of the first image. Throws whatever the library does at a damaged file. */
export async function readTiff(bytes: Uint8Array, { main, options, warn }: Import<ImageOptions>): Promise<Elevation> {
  if (!SIGNATURE.test(String.fromCharCode(...bytes.subarray(0, 4))))
    throw new FormatError(`${main} is not a TIFF file.`)
  checkDirectory(bytes)
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer)
  // A list that the library leaves for later is read as little-endian, whatever the file is.
  tiff.parser.eager = true
  const image = await tiff.getImage()
  const [columns, rows] = [image.getWidth(), image.getHeight()]
  if (!(columns > 0 && rows > 0)) throw new Error('no size')
  checkSize(columns, rows)
  const samples = await readBand(image, bytes.length, main)
  if (image.getSamplesPerPixel() > 1)
    warn(`${main} has ${image.getSamplesPerPixel()} bands. The first gives the heights.`)

  const cell = cellOf(image, warn)
  const bits = image.getBitsPerSample()
  if (!cell && image.getSampleFormat() === UNSIGNED && bits <= 16) {
    const range = options.heightRange ?? DEFAULT_HEIGHT_RANGE
    warn(
      `${main} has no place on the Earth, so it was read as an image whose samples run from ${range.min} to ${range.max} m.`,
    )
    return elevationOfImage({ columns, rows, samples: Uint16Array.from(samples), fullScale: 2 ** bits - 1 }, range)
  }

  const { SCALE = 1, OFFSET = 0, UNITTYPE = '' } = (await image.getGDALMetadata(0)) ?? {}
  const keys = image.getGeoKeys() ?? {}
  const unit = Number(METRES_IN[keys.VerticalUnitsGeoKey] ?? METRES_IN[String(UNITTYPE).toLowerCase()] ?? 1)
  if (unit !== 1) warn(`${main} has its heights in feet, which were turned into metres.`)
  const [scale, offset] = [Number(SCALE) * unit, Number(OFFSET) * unit]
  const declared = image.getGDALNoData()
  const noData = declared !== null && samples instanceof Float32Array ? Math.fround(declared) : declared
  const [fromEast, fromSouth] = [!!cell && cell.east < 0, !!cell && cell.north > 0]
  const elevation = elevationOf(columns, rows, (index) => {
    const column = index % columns
    const row = (index - column) / columns
    const sample = samples[(fromSouth ? rows - 1 - row : row) * columns + (fromEast ? columns - 1 - column : column)]
    return sample === noData || !(Math.abs(sample) < 1e30) ? NaN : sample * scale + offset
  })
  const across =
    keys.GTModelTypeGeoKey === GEOGRAPHIC ? METRES_IN_A_DEGREE : (METRES_IN[keys.ProjLinearUnitsGeoKey] ?? 1)
  const step = image.getSampleFormat() === FLOAT ? undefined : Math.abs(scale)
  return { ...elevation, step, spacing: cell && Math.abs(cell.north) * across }
}

/** How far east the next column is, and how far north the next row. */
function cellOf({ fileDirectory }: GeoTIFFImage, warn: Import['warn']): { east: number; north: number } | undefined {
  const scale = fileDirectory.getValue('ModelPixelScale')
  // GDAL ignores the sign here too: some programs write it negative for a map that has north up.
  if (scale) return { east: scale[0], north: -Math.abs(scale[1]) }
  const matrix = fileDirectory.getValue('ModelTransformation')
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0))
    warn('Its grid is turned from north. Its rows were taken to run east.')
  return matrix ? { east: matrix[0], north: matrix[5] } : undefined
}
