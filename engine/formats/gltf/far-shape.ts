import type { Simplifier } from '../codecs'
import { boundsOf, type Shape } from './vertices'

const FAR_INDICES = 60 * 3
/** As a share of the model's size. */
const MOST_ERROR = 0.2
/** Voxels along the model's longest side. */
const RESOLUTIONS = [24, 12, 6]
/** Pixels along each side of a silhouette. */
const SIDE = 24

/** At most 60 triangles. No one method suits rocks, leaves and planks alike, so the best silhouette of several wins. */
export function farShape(whole: Shape, simplifier: Simplifier): Shape {
  const shared = ({ positions, indices }: Shape): Shape => {
    const firstInPlace = simplifier.generatePositionRemap(positions, 3)
    return { positions, indices: indices.map((vertex) => firstInPlace[vertex]) }
  }
  if (whole.indices.length <= FAR_INDICES) return shared(whole)

  // Loose pieces share no edges to collapse, unless one skin is wrapped round them first.
  const wrapped = RESOLUTIONS.map((resolution) => {
    const positions = simplifier.remesh(whole.indices, whole.positions, 3, resolution, ['Solve'])
    return { positions, indices: new Uint32Array(positions.length / 3).map((_, at) => at) }
  })
  const candidates = [whole, ...wrapped]
    .filter(({ indices }) => indices.length > 0)
    .map(shared)
    .flatMap(({ positions, indices }) => {
      const target = Math.min(FAR_INDICES, indices.length)
      return [
        simplifier.simplify(indices, positions, 3, target, MOST_ERROR, ['Prune']),
        simplifier.simplifySloppy(indices, positions, 3, null, target, 1),
      ].map(([fewer]) => ({ positions, indices: fewer.slice(0, FAR_INDICES) }))
    })

  const bounds = boundsOf([whole])
  const wanted = silhouettes(whole, bounds)
  const misses = candidates.map((shape) =>
    shape.indices.length === 0
      ? Infinity
      : silhouettes(shape, bounds).filter((pixel, at) => pixel !== wanted[at]).length,
  )
  return candidates[misses.indexOf(Math.min(...misses))]
}

/** The pixels that a shape covers from both ends of each axis, with back faces culled. */
function silhouettes({ positions, indices }: Shape, bounds: number[][]): Uint8Array {
  const pixels = new Uint8Array(6 * SIDE * SIDE)
  const scale = SIDE / Math.max(...bounds.map(([low, high]) => high - low))
  const centres = bounds.map(([low, high]) => (low + high) / 2)
  const places = positions.map((value, at) => (value - centres[at % 3]) * scale + (SIDE - 1) / 2)
  for (let at = 0; at < indices.length; at += 3)
    for (let axis = 0; axis < 3; axis++) {
      const along = (side: number, corner: number): number => places[indices[at + corner] * 3 + ((axis + side) % 3)]
      const [ax, bx, cx] = [along(1, 0), along(1, 1), along(1, 2)]
      const [ay, by, cy] = [along(2, 0), along(2, 1), along(2, 2)]
      const facing = Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))
      if (!facing) continue
      const view = axis * 2 + (facing > 0 ? 1 : 0)
      for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy))); y < SIDE && y <= Math.max(ay, by, cy); y++)
        for (let x = Math.max(0, Math.ceil(Math.min(ax, bx, cx))); x < SIDE && x <= Math.max(ax, bx, cx); x++)
          if (
            facing * ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) >= 0 &&
            facing * ((cx - bx) * (y - by) - (cy - by) * (x - bx)) >= 0 &&
            facing * ((ax - cx) * (y - cy) - (ay - cy) * (x - cx)) >= 0
          )
            pixels[(view * SIDE + y) * SIDE + x] = 1
    }
  return pixels
}
