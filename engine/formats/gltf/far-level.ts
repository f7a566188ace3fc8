import type { Mesh } from '../../mesh/model'
import type { Simplifier } from '../codecs'
import { farShape } from './far-shape'
import type { Part } from './parts'
import { sampleSurface, type SurfacePoint } from './surface-points'
import { faceVector, joined, unitNormal, vertexCount, withTriangles } from './vertices'

const POINTS = 4096
/** The camera is mostly above, so an underside has less say in how a vertex is lit. */
const UNDERSIDE_WEIGHT = 0.25

/** A far mesh for each part. The model is simplified whole, so that its few triangles go where they show most. */
export function farLevels(parts: Part[], simplifier: Simplifier): Mesh[] {
  const whole = { ...joined(parts.map(({ mesh }) => mesh)), uvs: undefined }
  const { positions, indices } = farShape(whole, simplifier)
  // Each corner follows the joints of the nearest vertex, from which it also takes its part.
  const placeOf = (corner: number): Float32Array => positions.subarray(corner * 3, corner * 3 + 3)
  const sourceOf = new Map([...new Set(indices)].map((corner) => [corner, nearest(whole.positions, placeOf(corner))]))
  const sources = indices.map((corner) => sourceOf.get(corner)!)
  const far = withTriangles(whole, sources)
  indices.forEach((corner, at) => far.positions.set(placeOf(corner), far.indices[at] * 3))
  smooth(far)
  paint(far, sampleSurface(parts, POINTS))

  // A triangle goes to the part of its first corner, and so stays as see-through and as two-sided as that is.
  let end = 0
  return parts.map(({ mesh }) => {
    const start = end
    end += vertexCount(mesh)
    const owned = (at: number): boolean => sources[at - (at % 3)] >= start && sources[at - (at % 3)] < end
    return withTriangles(
      far,
      far.indices.filter((_, at) => owned(at)),
    )
  })
}

function smooth(mesh: Mesh): void {
  const sums = Array.from({ length: vertexCount(mesh) }, () => [0, 0, 0])
  mesh.indices.forEach((vertex, at) => {
    const face = faceVector(mesh, at - (at % 3))
    face.forEach((part, axis) => (sums[vertex][axis] += face[2] < 0 ? part * UNDERSIDE_WEIGHT : part))
  })
  mesh.normals.set(sums.flatMap(unitNormal))
}

/** Each vertex takes the mean colour of the surface that is nearer to it than to any other. */
function paint({ positions, colours }: Mesh, points: SurfacePoint[]): void {
  if (points.length === 0) return
  const places = Float32Array.from(points.flatMap(({ position }) => position))
  const shares = Array.from({ length: positions.length / 3 }, (): SurfacePoint[] => [])
  for (const point of points) shares[nearest(positions, point.position)].push(point)
  shares.forEach((share, vertex) => {
    if (share.length === 0) share.push(points[nearest(places, positions.subarray(vertex * 3))])
    const total = share.reduce((sum, { alpha }) => sum + alpha, 0)
    for (let channel = 0; channel < 3; channel++)
      colours[vertex * 3 + channel] = share.reduce((sum, { colour, alpha }) => sum + colour[channel] * alpha, 0) / total
  })
}

function nearest(positions: Float32Array, [x, y, z]: Iterable<number>): number {
  let [best, least] = [0, Infinity]
  for (let at = 0; at < positions.length; at += 3) {
    const distance = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2
    if (distance < least) [best, least] = [at / 3, distance]
  }
  return best
}
