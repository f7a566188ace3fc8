import { FormatError } from '../../world/binary'
import type { WorldFormat } from '../world-format'
import { elevationOf, METRES_IN_A_DEGREE } from './elevation'
import { elevationWorld } from './elevation-world'
import { elevationOptions, type ElevationOptions } from './options'

const VOID = -32_768
/** Far from the equator, a tile of one arc-second has half as many columns. */
const NARROW = { columns: 1801, rows: 3601 }

export const srtmTile: WorldFormat<ElevationOptions> = {
  description: 'an SRTM .hgt',
  names: /\.hgt$/i,
  importOptions: elevationOptions,
  async read(source) {
    const bytes = await source.files.read(source.main)
    const count = bytes.length / 2
    const { columns, rows } =
      count === NARROW.columns * NARROW.rows ? NARROW : { columns: Math.sqrt(count), rows: Math.sqrt(count) }
    if (!Number.isInteger(rows) || rows < 2)
      throw new FormatError(
        `${source.main} is cut short, or is no SRTM tile: its ${bytes.length.toLocaleString('en')} bytes make no square of samples, such as 1201 × 1201.`,
      )
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    const elevation = elevationOf(columns, rows, (index) => {
      const metres = view.getInt16(index * 2)
      return metres === VOID ? NaN : metres
    })
    return elevationWorld({ ...elevation, step: 1, spacing: METRES_IN_A_DEGREE / (rows - 1) }, source)
  },
}
