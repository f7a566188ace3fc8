import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectReadOrRefused, expectToSurviveDamage, refusalOf } from '../../world/testing/damage'
import { pngOf, RED } from '../testing/images'
import { imported, TinyGltf, type Json } from './testing/tiny-gltf'

const PNG = await pngOf(RED)

/** Uses a little of everything. */
function everything(): TinyGltf {
  const slot = { texCoord: 0, extensions: { KHR_texture_transform: { scale: [2, 2], rotation: 1 } } }
  const material = { alphaMode: 'MASK', alphaCutoff: 0.3, emissiveFactor: [0, 0, 0], sampler: { wrapS: 33071 }, slot }
  const gltf = new TinyGltf().drawTextured(PNG, material)
  const attributes = {
    JOINTS_0: gltf.accessor('VEC4', new Uint8Array(12)),
    WEIGHTS_0: gltf.accessor('VEC4', Array(12).fill(0.25), { normalized: false }),
  }
  const skin = gltf.add('skins', { joints: [0], inverseBindMatrices: gltf.accessor('MAT4', Array(16).fill(1)) })
  gltf.draw({ attributes, indices: gltf.accessor('SCALAR', Uint16Array.of(0, 1, 2)), mode: 5 }, { skin })
  const copies = gltf.accessor('VEC3', Array(9).fill(2))
  const EXT_mesh_gpu_instancing = { attributes: { TRANSLATION: copies, SCALE: copies } }
  gltf.root({ children: [gltf.add('nodes', { mesh: 0, extensions: { EXT_mesh_gpu_instancing } })], scale: [1, 2, 3] })
  const track = { node: 0, path: 'scale', times: [0, 1], values: [1, 1, 1, 2, 2, 2], interpolation: 'LINEAR' }
  return gltf.animate('grow', track)
}

test.each<[string, (json: Json, gltf: TinyGltf) => unknown, RegExp]>([
  ['a node that is its own child', (json) => (json.nodes[0].children = [0]), /cycle/],
  ['two nodes in a cycle', (json) => json.nodes.push({ children: [2] }, { children: [1] }), /cycle/],
  ['a node with two parents', (json) => json.nodes.push({}, { children: [1] }, { children: [1] }), /two parents/],
  ['a mesh that is not there', (json) => (json.nodes[0].mesh = 7), /nodes\[0\].mesh.*past the end of "meshes"/],
  ['an accessor longer than its data', (json) => json.accessors[0].count++, /accessor 0 runs past/],
  ['a view longer than its buffer', (json) => (json.bufferViews[0].byteLength = 99), /buffer 0 is cut short/],
  ['billions of vertices', (json) => (json.accessors[0].count = 4e9), /MB of data once unpacked, and the limit is 512/],
  ['too many nodes', (json) => (json.nodes = Array(50_001).fill({})), /50,001 nodes/],
  [
    'an index past its vertices',
    (_, gltf) => gltf.draw({ indices: gltf.accessor('SCALAR', Uint8Array.of(0, 1, 3)) }),
    /vertex 3/,
  ],
  [
    'a position that is not a number',
    (_, gltf) => gltf.draw({ attributes: { POSITION: gltf.accessor('VEC3', Array(9).fill(NaN)) } }),
    /not numbers/,
  ],
  ['nothing but points', (json) => (json.meshes[0].primitives[0].mode = 0), /no triangles/],
  ['an unknown required extension', (json) => (json.extensionsRequired = ['ACME_zip']), /requires "ACME_zip"/],
  ['the old format', (json) => (json.asset.version = '1.0'), /not glTF 2.0/],
])('a model with %s is refused', async (_, spoil, message) => {
  const gltf = new TinyGltf().draw()
  spoil(gltf.json, gltf)
  expect(await refusalOf(imported(gltf))).toMatch(message)
})

test('a small file that draws a hundred million triangles is refused before any is built', async () => {
  const gltf = new TinyGltf()
  const POSITION = gltf.add('accessors', { type: 'VEC3', componentType: 5126, count: 300_000 })
  const mesh = gltf.mesh({ attributes: { POSITION } })
  for (let copy = 0; copy < 1000; copy++) gltf.root({ mesh })
  expect(await refusalOf(imported(gltf))).toBe('This model has 100,000,000 triangles, and the limit is 1,000,000.')
})

test('a chain of 20,000 nodes does not overflow the stack', async () => {
  const gltf = new TinyGltf()
  let child = gltf.add('nodes', { mesh: gltf.mesh() })
  while (child < 20_000) child = gltf.add('nodes', { children: [child] })
  gltf.root({ children: [child] })
  expect((await imported(gltf)).triangles).toBe(1)
})

test.each([
  ['cut short', everything().glb().slice(0, -9), /"model.glb" is cut short/],
  ['empty', new Uint8Array(), /is empty/],
  ['something else', PNG, /not a glTF model/],
  ['broken JSON', Buffer.from('{\n"asset": {},\n}'), /malformed at line 3/],
])('a file that is %s is refused', async (_, bytes, message) => {
  expect(await refusalOf(imported(bytes))).toMatch(message)
})

test('a .glb with damaged bytes is read or refused', async () => {
  expect((await imported(everything())).triangles).toBe(5)
  await expectToSurviveDamage(everything().glb(), imported)
})

test('a model with a wrong value anywhere in its JSON is read or refused', async () => {
  const places = (value: unknown): [Json, string][] =>
    value && typeof value === 'object'
      ? Object.entries(value).flatMap(([key, item]): [Json, string][] => [[value, key], ...places(item)])
      : []
  const wrong = fc.constantFrom<unknown>(undefined, null, -1, 0, 1, 2, 0.5, 1e9, 1e300, 5121, 'x', 'VEC4', true, [], {})
  await fc.assert(
    fc.asyncProperty(fc.nat(places(everything().json).length - 1), wrong, (place, value) => {
      const gltf = everything()
      const [holder, key] = places(gltf.json)[place]
      holder[key] = value
      return expectReadOrRefused(() => imported(gltf))
    }),
    { seed: 1, numRuns: 500, unbiased: true },
  )
})
