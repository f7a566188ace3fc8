import { FormatError } from '../../world/binary'
import { quoted } from '../descriptor-messages'
import { joinBytes } from '../files'
import { asUtf8 } from '../text'
import type { WorldFormat } from '../world-format'
import { checkSize, emptyElevation, METRES_IN_A_DEGREE, type Elevation } from './elevation'
import { elevationWorld } from './elevation-world'
import { elevationOptions, gridExportOptions, type ElevationOptions, type HeightExportOptions } from './options'
import { worldHeights } from './world-heights'

const HEADER_KEYS = /^(n(cols|rows)|[xy]ll(corner|center|centre)|cellsize|d[xy]|nodata(_value)?)$/
const USUAL_NO_DATA = -9999
/** Below any height that a world can have. */
const OUR_NO_DATA = -999_999
/** A cell smaller than this is measured in degrees. */
const LEAST_METRES = 0.01
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i

export const ascGrid: WorldFormat<ElevationOptions, HeightExportOptions> = {
  description: 'an ESRI ASCII grid',
  names: /\.asc$/i,
  importOptions: elevationOptions,
  read: async (source) => elevationWorld(readGrid(await source.files.read(source.main), source.main), source),
  extensions: ['.asc'],
  exportOptions: gridExportOptions,
  async *write(world, read, job) {
    const { corners, millimetres } = await worldHeights(world, read, job)
    const { x, y, width, height } = corners
    const encoder = new TextEncoder()
    // Each corner is the middle of a cell.
    const header = {
      ncols: width,
      nrows: height,
      xllcorner: x - 0.5,
      yllcorner: y - 0.5,
      cellsize: 1,
      NODATA_value: OUR_NO_DATA,
    }
    const lines = Object.entries(header).map(([key, value]) => encoder.encode(`${key} ${value}\n`))
    for (let row = 0; row < height; row++) {
      job.progress('Writing the heights', row / height)
      const heights = Array.from(millimetres.subarray(row * width, (row + 1) * width), (value) => value / 1000)
      lines.push(encoder.encode(`${heights.join(' ')}\n`))
    }
    yield { path: job.name, bytes: joinBytes(lines) }
  },
}

/** Reads the bytes themselves, since the largest grid is longer than a string can be. */
class Words {
  line = 1
  private at = 0

  constructor(private readonly bytes: Uint8Array) {}

  /** Empty at the end. */
  next(): string {
    const { bytes } = this
    let { at } = this
    for (; bytes[at] <= 32; at++) if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] > 13)) this.line++
    let word = ''
    for (; bytes[at] > 32; at++)
      if (word.length < 400) word += String.fromCharCode(bytes[at] < 127 ? bytes[at] : 0xfffd)
    this.at = at
    return word
  }
}

function readGrid(bytes: Uint8Array, file: string): Elevation {
  const words = new Words(asUtf8(bytes, file))
  function numberOf(word: string): number {
    if (NUMBER.test(word)) return Number(word.includes(',') ? word.replace(',', '.') : word)
    if (/^([-+]?nan|null|na|\*)$/i.test(word)) return NaN
    throw new FormatError(
      `${file}, line ${words.line}: ${word ? quoted(word) : 'The end of the file'} is where a number belongs.`,
    )
  }

  const header = new Map<string, number>()
  let word = words.next()
  for (; HEADER_KEYS.test(word.toLowerCase()); word = words.next()) {
    if (header.has(word.toLowerCase()))
      throw new FormatError(`${file}, line ${words.line}: ${quoted(word)} is here twice.`)
    header.set(word.toLowerCase(), numberOf(words.next()))
  }
  const [columns, rows] = ['ncols', 'nrows'].map((key) => {
    const count = header.get(key)
    if (count === undefined)
      throw new FormatError(
        `${file}, line ${words.line}: “${key}” is missing. An ESRI grid begins with “ncols” and “nrows”.`,
      )
    if (Number.isInteger(count) && count > 0) return count
    throw new FormatError(`${file}: “${key}” is ${count}. It must be a whole number above 0.`)
  })
  checkSize(columns, rows)
  const wrongCount = (fault: string): FormatError =>
    new FormatError(`${file} ${fault} the ${columns} × ${rows} heights that its header says.`)
  if (columns * rows > bytes.length) throw wrongCount('is cut short: it has no room for')

  const elevation = emptyElevation(columns, rows)
  // As single floats, since a header and its cells often give one such value to different lengths.
  const noData = Math.fround(header.get('nodata_value') ?? header.get('nodata') ?? USUAL_NO_DATA)
  let [count, whole] = [0, true]
  for (; word !== '' && count < columns * rows; word = words.next()) {
    const height = numberOf(word)
    const missing = Math.fround(height) === noData || !(Math.abs(height) < 1e30)
    elevation.metres[count++] = missing ? NaN : height
    whole &&= missing || Number.isInteger(height)
  }
  if (count < columns * rows) throw wrongCount(`is cut short: it has ${count.toLocaleString('en')} of`)
  if (word !== '') throw wrongCount(`goes on, at line ${words.line}, past`)
  const cell = header.get('cellsize') ?? header.get('dy') ?? 1
  return { ...elevation, step: whole ? 1 : undefined, spacing: cell < LEAST_METRES ? cell * METRES_IN_A_DEGREE : cell }
}
