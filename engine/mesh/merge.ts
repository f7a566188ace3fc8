import type { Rgb } from '../world/colour'
import type { Affine } from './affine'
import type { Mesh } from './model'

export interface MeshCopy {
  mesh: Mesh
  matrix: Affine
  tint: Rgb
}

/** Many small untextured meshes as one. Normals keep their matrices' scale, since a renderer normalises them anyway. */
export function mergeMeshes(copies: MeshCopy[]): Mesh {
  const floats = copies.reduce((sum, { mesh }) => sum + mesh.positions.length, 0)
  const positions = new Float32Array(floats)
  const normals = new Float32Array(floats)
  const colours = new Float32Array(floats)
  const indices = new Uint32Array(copies.reduce((sum, { mesh }) => sum + mesh.indices.length, 0))
  let at = 0
  let written = 0
  for (const { mesh, matrix: m, tint } of copies) {
    const { positions: p, normals: n, colours: c, indices: own } = mesh
    for (let index = 0, first = (at / 3) | 0; index < own.length; index++) indices[written++] = own[index] + first
    for (let from = 0; from < p.length; from += 3)
      for (let axis = 0, row = 0; axis < 3; axis++, row += 4, at++) {
        positions[at] = m[row] * p[from] + m[row + 1] * p[from + 1] + m[row + 2] * p[from + 2] + m[row + 3]
        normals[at] = m[row] * n[from] + m[row + 1] * n[from + 1] + m[row + 2] * n[from + 2]
        colours[at] = c[from + axis] * tint[axis]
      }
  }
  return { positions, normals, colours, indices }
}
