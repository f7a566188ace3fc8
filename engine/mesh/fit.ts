import type { ModelAsset } from '../world/catalog'
import { compose, IDENTITY, placement, transform, type Affine, type Triple } from './affine'
import type { Model } from './model'

export interface Extent {
  min: Triple
  max: Triple
}

const extents = new WeakMap<Model, Extent>()

function ownExtent(model: Model): Extent {
  let extent = extents.get(model)
  if (extent) return extent
  extent = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] }
  for (const { levels } of model.parts)
    for (let index = 0, { positions } = levels[0]; index < positions.length; index++) {
      extent.min[index % 3] = Math.min(extent.min[index % 3], positions[index])
      extent.max[index % 3] = Math.max(extent.max[index % 3], positions[index])
    }
  if (extent.min[0] === Infinity) extent = { min: [0, 0, 0], max: [0, 0, 0] }
  extents.set(model, extent)
  return extent
}

/** A box around the model at rest. */
export function extentOf(model: Model, matrix: Affine): Extent {
  const { min, max } = ownExtent(model)
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    transform(matrix, (bits & 1 ? max : min)[0], (bits & 2 ? max : min)[1], (bits & 4 ? max : min)[2]),
  )
  const along = (pick: (...values: number[]) => number): Triple =>
    [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis]))) as Triple
  return { min: along(Math.min), max: along(Math.max) }
}

/** Import has already made the file's y our z, and its z our south. */
const STAND_UP: Record<ModelAsset['up'], Affine> = {
  y: IDENTITY,
  z: [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0],
  x: [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0],
}

export type Fit = Pick<ModelAsset, 'scale' | 'up' | 'centred'>

/** From an uploaded model's own space to metres on its footprint. */
export function fitMatrix(model: Model, { scale, up, centred }: Fit): Affine {
  const upright = compose(placement(0, 0, 0, 0, scale), STAND_UP[up])
  if (!centred) return upright
  const { min, max } = extentOf(model, upright)
  return compose(placement(-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2, -min[2]), upright)
}

const threeFigures = (value: number): number => Number(Math.min(1e6, Math.max(1e-6, value)).toPrecision(3))

/** The scale at which the model, seen from above, just fits that many tiles. */
export function scaleToFit(model: Model, { up }: Fit, tiles: { width: number; height: number }): number {
  const { min, max } = extentOf(model, STAND_UP[up])
  return threeFigures(Math.min(tiles.width / (max[0] - min[0]), tiles.height / (max[1] - min[1])))
}

/** 1 for a model of a likely size. One that is vast or tiny was made in other units, and is brought to a few metres. */
export function suggestedScale(model: Model): number {
  const { min, max } = ownExtent(model)
  const longest = Math.max(...max.map((high, axis) => high - min[axis]))
  return longest > 40 || (longest > 0 && longest < 0.1) ? threeFigures(10 ** -Math.floor(Math.log10(longest))) : 1
}
