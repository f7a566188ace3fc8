import { expect, test } from 'vitest'
import { imported, rounded, TinyGltf, TRIANGLE } from './testing/tiny-gltf'
import { faceVector, unitNormal } from './vertices'

const SOUTH = [0, -1, 0]

function withPositions(positions: number[], primitive = {}): TinyGltf {
  const gltf = new TinyGltf()
  return gltf.draw({ attributes: { POSITION: gltf.accessor('VEC3', positions) }, ...primitive })
}

/** A hilly square of `side` × `side` quads, with neither indices nor normals. */
function hills(side: number): TinyGltf {
  const positions = Array.from({ length: side * side * 6 }, (_, at) => {
    const quad = Math.floor(at / 6)
    const [x, z] = [(quad % side) + [0, 0, 1, 1, 0, 1][at % 6], Math.floor(quad / side) + [0, 1, 0, 0, 1, 1][at % 6]]
    return [x, 2 * Math.sin(x / 5) * Math.cos(z / 5), z]
  })
  return withPositions(positions.flat())
}

test('the file’s up becomes z and its front south, while its size stays in its own axes', async () => {
  const { mesh, size } = await imported(new TinyGltf().draw({}, { translation: [0, 0, 5], scale: [2, 3, 1] }))
  expect(rounded(mesh.positions)).toEqual([0, -5, 0, 2, -5, 0, 0, -5, 3])
  expect(rounded(mesh.normals)).toEqual([...SOUTH, ...SOUTH, ...SOUTH])
  expect(size).toEqual([2, 3, 0])
})

test('a mirrored node keeps its front, and two mirrors cancel', async () => {
  const gltf = new TinyGltf().draw({}, { scale: [-1, 1, 1] })
  gltf.root({ scale: [-1, 1, 1], children: [gltf.add('nodes', { mesh: 0, scale: [1, -1, 1] })] })
  const { mesh } = await imported(gltf)
  for (const at of [0, 3]) expect(unitNormal(faceVector(mesh, at))).toEqual(SOUTH)
  expect(rounded(mesh.normals)).toEqual(Array(6).fill(SOUTH).flat())
})

test('normals stay square to a stretched, sheared surface', async () => {
  const gltf = new TinyGltf().draw({}, { matrix: [2, 0, 1, 0, 1, 1, 3, 0, 0, 0, 1, 0, 0, 0, 0, 1] })
  const { mesh } = await imported(gltf)
  expect(rounded(mesh.normals.subarray(0, 3))).toEqual(rounded(unitNormal(faceVector(mesh, 0))))
})

test.each([
  ['strip', 5, [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0]],
  ['fan', 6, [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, -1, 1, 0]],
])('every triangle of a %s faces the same way', async (_, mode, positions) => {
  const { mesh, triangles, vertices } = await imported(withPositions(positions, { mode }))
  expect([triangles, vertices]).toEqual([3, 5])
  for (const at of [0, 3, 6]) expect(unitNormal(faceVector(mesh, at))).toEqual(SOUTH)
})

test('quantised positions are scaled back', async () => {
  const gltf = new TinyGltf()
  const POSITION = gltf.accessor(
    'VEC3',
    Int16Array.from(TRIANGLE, (value) => value * -32767),
    { normalized: true },
  )
  expect((await imported(gltf.draw({ attributes: { POSITION } }, { scale: [4, 2, 1] }))).size).toEqual([4, 2, 0])
})

test('a sparse accessor replaces the vertices that it lists', async () => {
  const gltf = new TinyGltf().draw()
  const indices = { bufferView: gltf.view(Uint8Array.of(2)), componentType: 5121 }
  gltf.json.accessors[0].sparse = { count: 1, indices, values: { bufferView: gltf.view(Float32Array.of(0, 7, 0)) } }
  expect((await imported(gltf)).size).toEqual([1, 7, 0])
})

test('every instance counts, on the GPU or as a node, and they share one part', async () => {
  const gltf = new TinyGltf().draw()
  const attributes = { TRANSLATION: gltf.accessor('VEC3', [0, 0, 0, 2, 0, 0, 4, 0, 0]) }
  gltf.root({ mesh: 0, scale: [2, 1, 1], extensions: { EXT_mesh_gpu_instancing: { attributes } } })
  const { triangles, size, model } = await imported(gltf)
  expect([triangles, size[0], model.parts.length]).toEqual([4, 10, 1])
})

test('only what is visible in the default scene counts', async () => {
  const gltf = new TinyGltf().draw().draw()
  const hidden = gltf.add('nodes', { mesh: 0, extensions: { KHR_node_visibility: { visible: false } } })
  gltf.json.scene = gltf.add('scenes', { nodes: [0, hidden] })
  expect((await imported(gltf)).triangles).toBe(1)
})

test('a file with no scene draws all its nodes', async () => {
  const gltf = new TinyGltf().draw().draw()
  delete gltf.json.scenes
  expect((await imported(gltf)).triangles).toBe(2)
})

test('lines, morph targets and unknown extensions are left out with warnings', async () => {
  const gltf = new TinyGltf().draw({ mode: 1 }).draw({ targets: [{ POSITION: 0 }] })
  gltf.json.extensionsUsed = ['ACME_sparkle']
  expect(await imported(gltf)).toMatchObject({
    triangles: 1,
    warnings: [
      'These extensions are left out: "ACME_sparkle".',
      'Points and lines are left out.',
      'Morph targets are left out.',
    ],
  })
})

test('a flat-shaded mesh gets a middle level of a quarter and a far level of 60 triangles at most', async () => {
  const [full, middle, far] = (await imported(hills(30))).part.levels.map(({ indices }) => indices.length / 3)
  expect(full).toBe(1800)
  expect(middle / full).toBeCloseTo(0.25, 1)
  expect(far).toSatisfy((count: number) => count > 10 && count <= 60)
})

test('a cloud of loose leaves still has a far level', async () => {
  const leaves = Array.from({ length: 500 }, (_, leaf) =>
    TRIANGLE.map((value, at) => value + 4 * Math.sin(leaf * (1 + (at % 3)) * 1.7)),
  )
  const far = (await imported(withPositions(leaves.flat()))).part.levels[2]
  expect(far.indices.length / 3).toSatisfy((count: number) => count > 3 && count <= 60)
})

test('triangles with no area import', async () => {
  expect((await imported(withPositions(Array(900).fill(1)))).size).toEqual([0, 0, 0])
})

test('the same file gives the same blob', async () => {
  expect((await imported(hills(12))).hash).toBe((await imported(hills(12))).hash)
})
