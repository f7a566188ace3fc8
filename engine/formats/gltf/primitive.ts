import { Primitive } from '@gltf-transform/core'
import type { Mesh } from '../../mesh/model'
import { readFloats } from './accessors'
import type { Surface } from './materials'
import type { Warnings } from './messages'
import { faceVector, unitNormal, welded, type Shape } from './vertices'

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode
/** glTF gives influences in sets of four, without limit. Beyond this many sets, they are too faint to matter. */
const INFLUENCE_SETS = 4

/** Undefined for points and lines. */
export function triangleCount(primitive: Primitive): number | undefined {
  const mode = primitive.getMode()
  if (mode < TRIANGLES) return undefined
  const positions = primitive.getAttribute('POSITION')
  const corners = positions ? Math.floor((primitive.getIndices() ?? positions).getCount()) : 0
  return mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(0, corners - 2)
}

/** In the primitive's own space. Its `skin`, if any, counts joints within whichever skin a node gives it. */
export function readPrimitive(primitive: Primitive, surface: Surface, warnings: Warnings): Mesh {
  const corners = cornersOf(primitive)
  const read: ReadAttribute = (name, width, what) => {
    const accessor = primitive.getAttribute(name)
    return accessor ? readFloats(accessor, width, what, corners) : undefined
  }
  const shape = { positions: read('POSITION', 3, 'positions')!, indices: corners.map((_, at) => at) }
  const colours = read('COLOR_0', 3, 'colours') ?? new Float32Array(corners.length * 3).fill(1)
  if (surface.alphaMode !== 'OPAQUE' && primitive.getAttribute('COLOR_0')?.getType() === 'VEC4')
    warnings.add('The alpha of vertex colours is left out.')
  const { texture } = surface
  const uvs = texture && read(`TEXCOORD_${texture.set}`, 2, 'texture coordinates')
  if (texture && !uvs) warnings.add('A mesh has a texture but no coordinates for it, so it is drawn without.')
  return welded({
    ...shape,
    normals: normalsOf(shape, read('NORMAL', 3, 'normals')),
    colours: colours.map((value, at) => Math.min(1, Math.max(0, value * surface.colour[at % 3])) || 0),
    uvs: uvs && transformed(uvs, texture.transform),
    skin: influencesOf(read, warnings),
  })
}

type ReadAttribute = (name: string, width: number, what: string) => Float32Array | undefined

/** The vertex at each corner of each triangle. */
function cornersOf(primitive: Primitive): Uint32Array {
  const [mode, indices] = [primitive.getMode(), primitive.getIndices()?.getArray()]
  return new Uint32Array(triangleCount(primitive)! * 3).map((_, at) => {
    const triangle = Math.floor(at / 3)
    const corner = at % 3
    // Every other triangle of a strip is turned over.
    if (mode === TRIANGLE_STRIP) at = triangle + (triangle % 2 ? (3 - corner) % 3 : corner)
    if (mode === TRIANGLE_FAN) at = corner === 0 ? 0 : triangle + corner
    return indices ? indices[at] : at
  })
}

/** Flat wherever the file has none, or has one with no length. */
function normalsOf(shape: Shape, given?: Float32Array): Float32Array {
  const normals = given ?? new Float32Array(shape.positions.length)
  for (let first = 0; first < shape.indices.length; first += 3) {
    let flat: number[] | undefined
    for (let at = first * 3; at < first * 3 + 9; at += 3)
      if (!(Math.abs(normals[at]) + Math.abs(normals[at + 1]) + Math.abs(normals[at + 2]) > 0))
        normals.set((flat ??= unitNormal(faceVector(shape, first))), at)
  }
  return normals
}

function transformed(uvs: Float32Array, m: number[]): Float32Array {
  const moved = uvs.map((_, at) => {
    const row = (at % 2) * 3
    const pair = at - (at % 2)
    return m[row] * uvs[pair] + m[row + 1] * uvs[pair + 1] + m[row + 2]
  })
  return moved.map((value) => (Number.isFinite(value) ? value : 0))
}

/** Each vertex's four strongest joints, strongest first, with weights that sum to 1. */
function influencesOf(read: ReadAttribute, warnings: Warnings): Mesh['skin'] {
  const sets = Array.from({ length: INFLUENCE_SETS }).flatMap((_, set) => {
    const [joints, weights] = [read(`JOINTS_${set}`, 4, 'joints'), read(`WEIGHTS_${set}`, 4, 'weights')]
    return joints && weights ? [{ joints, weights }] : []
  })
  if (sets.length === 0) return undefined
  const { length } = sets[0].joints
  const skin = { joints: new Uint16Array(length), weights: new Float32Array(length) }
  for (let first = 0; first < length; first += 4) {
    const pulls: { joint: number; weight: number }[] = []
    for (const { joints, weights } of sets)
      for (let at = first; at < first + 4; at++)
        if (weights[at] > 0 && weights[at] < Infinity) pulls.push({ joint: joints[at], weight: weights[at] })
    if (pulls.length > 4) warnings.add('Some vertices follow more than four joints. Only the strongest four are kept.')
    if (pulls.length === 0) pulls.push({ joint: sets[0].joints[first], weight: 1 })
    const kept = pulls.sort((a, b) => b.weight - a.weight).slice(0, 4)
    const total = kept.reduce((sum, { weight }) => sum + weight, 0)
    kept.forEach(({ joint, weight }, slot) => {
      skin.joints[first + slot] = joint
      skin.weights[first + slot] = weight / total
    })
  }
  return skin
}
