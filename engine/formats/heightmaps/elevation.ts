import { FormatError } from '../../world/binary'
import type { Heightmap, HeightRange } from '../../world/landscape/heightmap'

/** More than a world has, so that a larger file can be resampled. */
export const MAX_SAMPLES = 2 ** 27
/** Past this, heights are single floats: they halve the memory, and keep millimetres up to 8,000 m. */
const MOST_DOUBLES = 2 ** 24

/** From south to north. */
export const METRES_IN_A_DEGREE = 111_200

export interface Elevation {
  columns: number
  rows: number
  /** North row first. NaN where the file has no data. */
  metres: Float32Array | Float64Array
  /** Metres from one value that the file can hold to the next, where it holds whole numbers. */
  step?: number
  /** Set where those steps are few enough to show. */
  terraced?: boolean
  /** Metres from one sample to the next, where the file says. */
  spacing?: number
}

export function checkSize(columns: number, rows: number): void {
  if (columns * rows > MAX_SAMPLES)
    throw new FormatError(
      `This heightmap has ${columns} × ${rows} samples, and the limit is ${MAX_SAMPLES.toLocaleString('en')} in all.`,
    )
}

export function emptyElevation(columns: number, rows: number): Elevation {
  checkSize(columns, rows)
  const count = columns * rows
  return { columns, rows, metres: count > MOST_DOUBLES ? new Float32Array(count) : new Float64Array(count) }
}

export function elevationOf(columns: number, rows: number, metresAt: (index: number) => number): Elevation {
  const elevation = emptyElevation(columns, rows)
  for (let index = 0, { metres } = elevation; index < metres.length; index++) metres[index] = metresAt(index)
  return elevation
}

export function elevationOfImage(
  { columns, rows, samples, fullScale }: Heightmap,
  { min, max }: HeightRange,
): Elevation {
  const elevation = elevationOf(columns, rows, (index) => min + (samples[index] / fullScale) * (max - min))
  return { ...elevation, step: (max - min) / fullScale, terraced: fullScale <= 255 }
}

/** Of the values that are numbers. */
export function rangeOf(values: ArrayLike<number>): HeightRange {
  let [min, max] = [Infinity, -Infinity]
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index]
    if (values[index] > max) max = values[index]
  }
  return { min, max }
}
