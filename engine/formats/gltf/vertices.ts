import type { Mesh } from '../../mesh/model'

export type Shape = Pick<Mesh, 'positions' | 'indices'>
type Numbers = Float32Array | Uint16Array

/** Builds each array of a mesh's vertices from the same array of other meshes. */
function mapVertices(meshes: Mesh[], make: (arrays: Numbers[], width: number) => Numbers): Omit<Mesh, 'indices'> {
  const from = <T extends Numbers>(pick: (mesh: Mesh) => T, width: number): T => make(meshes.map(pick), width) as T
  return {
    positions: from((mesh) => mesh.positions, 3),
    normals: from((mesh) => mesh.normals, 3),
    colours: from((mesh) => mesh.colours, 3),
    ...(meshes.every((mesh) => mesh.uvs) && { uvs: from((mesh) => mesh.uvs!, 2) }),
    ...(meshes.every((mesh) => mesh.skin) && {
      skin: { joints: from((mesh) => mesh.skin!.joints, 4), weights: from((mesh) => mesh.skin!.weights, 4) },
    }),
  }
}

const blank = (like: Numbers, length: number): Numbers =>
  like instanceof Float32Array ? new Float32Array(length) : new Uint16Array(length)

export const vertexCount = (mesh: Mesh): number => mesh.positions.length / 3

export function joined(meshes: Mesh[]): Mesh {
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0))
  let [to, vertices] = [0, 0]
  for (const mesh of meshes) {
    for (const index of mesh.indices) indices[to++] = vertices + index
    vertices += vertexCount(mesh)
  }
  const concatenate = (arrays: Numbers[], width: number): Numbers => {
    const all = blank(arrays[0], vertices * width)
    let at = 0
    for (const array of arrays) {
      all.set(array, at)
      at += array.length
    }
    return all
  }
  return { ...mapVertices(meshes, concatenate), indices }
}

/** Other triangles over the same vertices, keeping only the vertices that they use. */
export function withTriangles(mesh: Mesh, triangles: Uint32Array): Mesh {
  const kept: number[] = []
  const numbers = new Int32Array(vertexCount(mesh)).fill(-1)
  const indices = triangles.map((vertex) => {
    if (numbers[vertex] < 0) numbers[vertex] = kept.push(vertex) - 1
    return numbers[vertex]
  })
  const gather = ([source]: Numbers[], width: number): Numbers => {
    const values = blank(source, kept.length * width)
    for (let to = 0; to < kept.length; to++)
      for (let part = 0; part < width; part++) values[to * width + part] = source[kept[to] * width + part]
    return values
  }
  return { ...mapVertices([mesh], gather), indices }
}

/** Shares the vertices that are the same in every way. */
export function welded(mesh: Mesh): Mesh {
  const count = vertexCount(mesh)
  const arrays = [mesh.positions, mesh.normals, mesh.colours, mesh.uvs, mesh.skin?.joints, mesh.skin?.weights]
  const columns = arrays
    .filter((array) => array !== undefined)
    .map((array) => new Uint32Array(array.buffer, array.byteOffset, array.byteLength / 4))
    .map((words) => ({ words, width: words.length / count }))
  const hashOf = (vertex: number): number => {
    let hash = 0
    for (const { words, width } of columns)
      for (let part = 0; part < width; part++) {
        hash = Math.imul(hash ^ words[vertex * width + part], 0x9e3779b1)
        hash ^= hash >>> 15
      }
    return hash
  }
  const same = (a: number, b: number): boolean => {
    for (const { words, width } of columns)
      for (let part = 0; part < width; part++) if (words[a * width + part] !== words[b * width + part]) return false
    return true
  }

  const table = new Int32Array(2 ** Math.ceil(Math.log2(count * 2))).fill(-1)
  const mask = table.length - 1
  const firstLike = (vertex: number): number => {
    let slot = hashOf(vertex) & mask
    while (table[slot] >= 0 && !same(table[slot], vertex)) slot = (slot + 1) & mask
    if (table[slot] < 0) table[slot] = vertex
    return table[slot]
  }
  return withTriangles(mesh, mesh.indices.map(firstLike))
}

/** The normal of the triangle whose indices start at `at`, twice as long as its area. */
export function faceVector({ positions, indices }: Shape, at: number): number[] {
  const [a, b, c] = [indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3]
  const [u, v] = [b, c].map((end) => [0, 1, 2].map((axis) => positions[end + axis] - positions[a + axis]))
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

/** Rounded far more finely than lighting shows, so that it welds and compresses. Straight up if there is no length. */
export function unitNormal([x, y, z]: number[]): number[] {
  const length = Math.sqrt(x * x + y * y + z * z)
  if (!(length > 0 && length < Infinity)) return [0, 0, 1]
  return [x, y, z].map((part) => Math.round((part / length) * 4096) / 4096 + 0)
}

/** The least and the greatest value on each axis. */
export function boundsOf(shapes: Shape[]): number[][] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity]
    for (const { positions } of shapes)
      for (let at = axis; at < positions.length; at += 3) {
        low = Math.min(low, positions[at])
        high = Math.max(high, positions[at])
      }
    return [low, high]
  })
}

export const extentOf = (shapes: Shape[]): number[] => boundsOf(shapes).map(([low, high]) => high - low)
