import { MAX_FOOTPRINT, PERMISSIONS, type Footprint } from '../world/catalog'
import type { Mesh, Model } from './model'
import { obstacleTiles } from './obstacle-tiles'
import { HEAD_HEIGHT, mapObstacles } from './obstacles'

/** Metres by which a model may hang over the two sides of its footprint together. */
const OVERHANG = 0.45
/** Above this many triangles a part's middle level is used, to keep up with a dragged field. */
const MOST_TRIANGLES = 20_000
/** For clear, low and tall tiles, which is also the order of `PERMISSIONS`. */
const MARKS = '.~#'

/** `matrix` is row-major 3 × 4, and stands the model on z = 0, centred on the origin, in metres. */
export function proposeFootprint(model: Model, matrix: ArrayLike<number>): Footprint {
  const meshes = model.parts.map(({ levels: [full, middle = full] }) => {
    const { positions, indices } = full.indices.length > MOST_TRIANGLES * 3 ? middle : full
    return { positions: transformed(positions, matrix), indices }
  })
  const [width, height] = reachBelowHead(meshes).map((reach) =>
    Math.min(MAX_FOOTPRINT, Math.max(1, Math.ceil(2 * reach - OVERHANG))),
  )
  const tiles = obstacleTiles(mapObstacles(meshes, width, height))
  const levels = new Set(tiles.flat())
  if (levels.size === 1) return { width, height, tiles: PERMISSIONS[tiles[0][0]] }
  return { width, height, tiles: tiles.map((row) => row.map((level) => MARKS[level]).join('')).reverse() }
}

function transformed(positions: Float32Array, matrix: ArrayLike<number>): Float32Array {
  const moved = new Float32Array(positions.length)
  for (let at = 0; at < positions.length; at += 3)
    for (let axis = 0, row = 0; axis < 3; axis++, row += 4)
      moved[at + axis] =
        matrix[row] * positions[at] +
        matrix[row + 1] * positions[at + 1] +
        matrix[row + 2] * positions[at + 2] +
        matrix[row + 3]
  return moved
}

/** How far from the origin the model reaches below head height, in x and in y. */
function reachBelowHead(meshes: Pick<Mesh, 'positions' | 'indices'>[]): number[] {
  const reach = [0, 0]
  for (const { positions, indices } of meshes)
    for (let at = 0; at < indices.length; at++) {
      const corner = indices[at] * 3
      if (!(positions[corner + 2] <= HEAD_HEIGHT)) continue
      for (let step = 0; step < 3; step++) {
        const other = indices[at - (at % 3) + step] * 3
        const rise = positions[other + 2] - positions[corner + 2]
        const along = positions[other + 2] > HEAD_HEIGHT ? (HEAD_HEIGHT - positions[corner + 2]) / rise : 0
        for (let axis = 0; axis < 2; axis++) {
          const distance = Math.abs(
            positions[corner + axis] + (positions[other + axis] - positions[corner + axis]) * along,
          )
          if (distance > reach[axis]) reach[axis] = distance
        }
      }
    }
  return reach
}
