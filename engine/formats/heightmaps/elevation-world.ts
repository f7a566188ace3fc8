import { FormatError } from '../../world/binary'
import { MAX_HEIGHT } from '../../world/chunk'
import { MAX_WORLD_SIZE } from '../../world/coordinates'
import { elevationLandscape } from '../../world/landscape/heightmap'
import { planGround } from '../../world/landscape/plan'
import { defaultRecipe } from '../../world/landscape/recipe'
import { startingContent } from '../../world/landscape/starting-content'
import { counted } from '../report'
import { storeGround } from '../store-ground'
import type { Import, Job, NamedWorld } from '../world-format'
import { rangeOf, type Elevation } from './elevation'
import { fillHoles, resample, smoothTerraces } from './mend'
import type { ElevationOptions } from './options'

const brief = (value: number): number => Number(value.toPrecision(3))

/** What every heightmap goes through once it is read. It takes over the elevation, and may change it. */
export async function elevationWorld(read: Elevation, source: Import<ElevationOptions>): Promise<NamedWorld> {
  const { columns, rows, metres } = shaped(read, source)
  const landscape = elevationLandscape(columns, rows, metres)
  const { bounds, imported } = landscape
  const terrain = await storeGround(planGround(landscape), source)
  const origin = {
    recipe: { ...defaultRecipe('hills', 0), nature: Number(source.options.plant ?? false) },
    bounds,
    imported,
  }
  return { snapshot: { terrain, origin, content: startingContent(landscape, origin.recipe) } }
}

function shaped(read: Elevation, { options, warn, progress }: Job<ElevationOptions>): Elevation {
  const { size, spacing, heightScale = 1, heightOffset = 0, smooth } = options
  if (size && spacing) throw new FormatError('Give a size or a spacing, not both.')
  const sideOf = (samples: number): number => Math.max(1, Math.round((samples - 1) * (spacing ?? 1)))
  const { width, height } = size ?? { width: sideOf(read.columns), height: sideOf(read.rows) }
  if (Math.max(width, height) > MAX_WORLD_SIZE)
    throw new FormatError(
      `This heightmap would make ${width} × ${height} tiles, and a world may be ${MAX_WORLD_SIZE} a side. Give a size or a spacing that fits.`,
    )
  const { min, max } = rangeOf(read.metres)
  if (min > max) throw new FormatError('This heightmap has no data in any cell.')
  const furthest = [min, max]
    .map((end) => end * heightScale + heightOffset)
    .find((end) => !(Math.abs(end) <= MAX_HEIGHT / 1000))
  if (furthest !== undefined)
    throw new FormatError(
      `This heightmap reaches ${brief(furthest)} m, and a world’s heights are within ±${(MAX_HEIGHT / 1000).toLocaleString('en')} m. Give a height scale.`,
    )

  progress('Shaping the heights', 0)
  const holes = fillHoles(read)
  if (holes > 0)
    warn(
      `No data in ${counted(holes, 'cell')} of ${read.metres.length.toLocaleString('en')}: filled from their neighbours.`,
    )
  if (smooth && read.step) smoothTerraces(read, read.step)
  else if (smooth) warn('Nothing was smoothed: this file’s heights are not in steps.')
  else if (read.terraced && max > min && smooth === undefined)
    warn(
      `Its heights go in steps of ${brief(read.step! * heightScale)} m, which show as terraces. The “smooth” option evens them out.`,
    )
  if (read.spacing && Math.abs(read.spacing - 1) > 0.05 && !size && !spacing && heightScale === 1)
    warn(
      `Its samples are about ${brief(read.spacing)} m apart, and each became a corner of a 1 m tile. For true slopes, give a spacing of ${brief(read.spacing)} or a height scale of ${brief(1 / read.spacing)}.`,
    )

  const fitted = size || spacing ? resample(read, width + 1, height + 1) : read
  for (let index = 0, { metres } = fitted; index < metres.length; index++)
    metres[index] = metres[index] * heightScale + heightOffset
  return fitted
}
