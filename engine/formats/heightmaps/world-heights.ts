import type { ReadBlob } from '../../world/blobs'
import { clamp, cornersOf, type Box } from '../../world/coordinates'
import type { HeightRange } from '../../world/landscape/heightmap'
import { StoredTerrain } from '../../world/stored-terrain'
import { readGrid, regionIn } from '../region'
import { counted } from '../report'
import type { Job, NamedWorld } from '../world-format'
import { rangeOf } from './elevation'
import type { HeightExportOptions } from './options'

const FULL_SCALE = 0xffff

export interface WorldHeights {
  corners: Box
  /** North row first. */
  millimetres: Int32Array
}

export async function worldHeights(
  { snapshot }: NamedWorld,
  read: ReadBlob,
  { options, progress }: Job<HeightExportOptions>,
): Promise<WorldHeights> {
  const terrain = await StoredTerrain.open(snapshot.terrain, read)
  const corners = cornersOf(regionIn(terrain.bounds, options.region))
  progress('Reading the terrain', 0)
  const grid = new Int32Array(corners.width * corners.height)
  return { corners, millimetres: await readGrid(grid, corners, async (key) => (await terrain.read(key)).heights) }
}

/** With no range given, the samples span the heights that there are. */
export function sixteenBits(
  { millimetres }: WorldHeights,
  { options, warn }: Job<HeightExportOptions>,
): { samples: Uint16Array; heightRange: HeightRange } {
  const own = rangeOf(millimetres)
  const level = own.min > 0 ? { min: own.min - 1000, max: own.max } : { min: own.min, max: own.max + 1000 }
  const spanned = own.max > own.min ? own : level
  const heightRange = options.heightRange ?? { min: spanned.min / 1000, max: spanned.max / 1000 }
  const samples = new Uint16Array(millimetres.length)
  let clipped = 0
  for (let index = 0, { min, max } = heightRange; index < samples.length; index++) {
    const sample = Math.round(((millimetres[index] / 1000 - min) / (max - min)) * FULL_SCALE)
    samples[index] = clamp(sample, 0, FULL_SCALE)
    if (samples[index] !== sample) clipped++
  }
  if (clipped > 0)
    warn(
      `The height range cuts off ${counted(clipped, 'corner')}: the heights run from ${own.min / 1000} to ${own.max / 1000} m.`,
    )
  return { samples, heightRange }
}
