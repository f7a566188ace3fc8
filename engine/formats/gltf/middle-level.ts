import type { Mesh } from '../../mesh/model'
import type { Simplifier } from '../codecs'
import type { Part } from './parts'
import { texelAt } from './surface-points'
import { vertexCount, withTriangles } from './vertices'

/** A part with no more triangles than this has nothing worth saving. */
const TINY = 64
const SHARE = 0.25
/** As a share of the model's size. A shape that is already spare keeps more than its quarter, and does not crumple. */
const MOST_ERROR = 0.02
const NORMAL_WEIGHT = 0.1
const COLOUR_WEIGHT = 0.2
/** In texture coordinates. */
const WIDEST_SWATCH = 0.125
/** In a texel's bytes. */
const UNSEEN_CHANGE = 32
/** Tells the simplifier that it may shorten a seam but not cross it. */
const SEAM = 2

export function middleLevel(part: Part, modelSize: number, simplifier: Simplifier): Mesh {
  const { mesh } = part
  const triangles = mesh.indices.length / 3
  if (triangles <= TINY) return mesh
  const attributes = new Float32Array(vertexCount(mesh) * 6).map((_, at) =>
    at % 6 < 3 ? mesh.normals[Math.floor(at / 6) * 3 + (at % 3)] : mesh.colours[Math.floor(at / 6) * 3 + (at % 3)],
  )
  const [indices] = simplifier.simplifyWithAttributes(
    mesh.indices,
    mesh.positions,
    3,
    attributes,
    6,
    [NORMAL_WEIGHT, COLOUR_WEIGHT].flatMap((weight) => [weight, weight, weight]),
    seamsOf(part, simplifier),
    Math.max(TINY, Math.round(triangles * SHARE)) * 3,
    MOST_ERROR * modelSize,
    // Without 'Permissive', a flat-shaded mesh is all seams and cannot be simplified at all.
    ['Permissive', 'PreserveFolds', 'ErrorAbsolute'],
  )
  return indices.length > 0 && indices.length < mesh.indices.length ? withTriangles(mesh, indices) : mesh
}

/** Where vertices in one place differ in the joint that they mostly follow, or lie across a cut in the texture. */
function seamsOf(part: Part, simplifier: Simplifier): Uint8Array {
  const { positions, uvs, skin } = part.mesh
  return Uint8Array.from(simplifier.generatePositionRemap(positions, 3), (first, vertex) => {
    if (first === vertex) return 0
    if (skin && skin.joints[first * 4] !== skin.joints[vertex * 4]) return SEAM
    return uvs && cutShows(part, uvs.subarray(first * 2), uvs.subarray(vertex * 2)) ? SEAM : 0
  })
}

/** Models coloured from a palette are cut at every edge, but a cut within one swatch can be crossed unseen. */
function cutShows(part: Part, from: Float32Array, to: Float32Array): boolean {
  if (Math.hypot(to[0] - from[0], to[1] - from[1]) > WIDEST_SWATCH) return true
  const texelAlong = (share: number): Uint8Array =>
    texelAt(
      part,
      [0, 1].map((axis) => from[axis] + (to[axis] - from[axis]) * share),
    )
  const start = texelAlong(0)
  return [1, 0.75, 0.5, 0.25].some((share) =>
    texelAlong(share).some((byte, channel) => Math.abs(byte - start[channel]) > UNSEEN_CHANGE),
  )
}
