import { expect, test } from 'vitest'
import { refusalOf } from '../../world/testing/damage'
import { BLUE, imageOf, pixelAt, pngOf, RED, storedLevels } from '../testing/images'
import { imported, rounded, TinyGltf } from './testing/tiny-gltf'

const SOLID = await pngOf(RED)
const HOLED = await pngOf(RED, [0, 0, 255, 0])

const factor = (...baseColorFactor: number[]) => ({ pbrMetallicRoughness: { baseColorFactor } })

test('vertex colours are multiplied by the base colour', async () => {
  const gltf = new TinyGltf()
  const COLOR_0 = gltf.accessor('VEC4', Uint8Array.of(...RED, ...BLUE, 51, 51, 51, 255), { normalized: true })
  gltf.draw({ attributes: { COLOR_0 }, material: gltf.add('materials', factor(0.5, 1, 1, 1)) })
  expect(rounded((await imported(gltf)).mesh.colours)).toEqual([0.5, 0, 0, 0, 0, 1, 0.1, 0.2, 0.2])
})

test('materials that differ only in colour share a part', async () => {
  const gltf = new TinyGltf()
  for (const material of [factor(1, 0, 0, 1), factor(0, 1, 0, 1), { doubleSided: true }])
    gltf.draw({ material: gltf.add('materials', material) })
  expect((await imported(gltf)).model.parts.map((part) => part.doubleSided)).toEqual([undefined, true])
})

test('a texture transform is baked into the coordinates', async () => {
  const KHR_texture_transform = { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.25] }
  const { mesh } = await imported(
    new TinyGltf().drawTextured(SOLID, { slot: { extensions: { KHR_texture_transform } } }),
  )
  expect(rounded(mesh.uvs!)).toEqual([0, 1, 0, 0.5, 0.25, 1])
})

test('a sampler gives the wrap and the crispness', async () => {
  const sampler = { wrapS: 33071, wrapT: 33648, magFilter: 9728 }
  const { part } = await imported(new TinyGltf().drawTextured(SOLID, { sampler }))
  expect(part.texture).toMatchObject({ wrap: ['clamp', 'mirror'], crisp: true })
})

test.each([
  [
    'a mask has a cutoff, allowing for its factor',
    HOLED,
    { alphaMode: 'MASK', ...factor(1, 1, 1, 0.8) },
    { cutoff: 0.625 },
  ],
  ['a blend has an opacity', SOLID, { alphaMode: 'BLEND', ...factor(1, 1, 1, 0.3) }, { opacity: 0.3 }],
  ['a blend may be see-through by its texture alone', HOLED, { alphaMode: 'BLEND' }, { opacity: 1 }],
  ['a blend with nothing see-through is opaque', SOLID, { alphaMode: 'BLEND' }, {}],
  ['an opaque material ignores alpha', HOLED, factor(1, 1, 1, 0.3), {}],
])('%s', async (_, image, material, expected) => {
  const { cutoff, opacity } = (await imported(new TinyGltf().drawTextured(image, material))).part
  expect({ cutoff, opacity }).toEqual(expected)
})

test('an opaque material shows the colour of clear texels', async () => {
  const { blobs, part } = await imported(new TinyGltf().drawTextured(HOLED))
  expect(pixelAt(storedLevels(blobs, part.texture!.hash)[0], 1, 0)).toEqual(BLUE)
})

test('the far level has the texture’s colour and no coordinates', async () => {
  const far = (await imported(new TinyGltf().drawTextured(SOLID, factor(0.5, 1, 1, 1)))).part.levels[2]
  expect([far.uvs, rounded(far.colours.subarray(0, 3))]).toEqual([undefined, [0.5, 0, 0]])
})

test('a specular-glossiness material gives its diffuse colour, from a WebP', async () => {
  const gltf = new TinyGltf().drawTextured(
    await imageOf(2048, 2, () => RED)
      .webp({ lossless: true })
      .toBuffer(),
  )
  const glossy = { diffuseFactor: [0.25, 1, 1, 1], diffuseTexture: { index: 0 } }
  gltf.json.materials[0] = { extensions: { KHR_materials_pbrSpecularGlossiness: glossy } }
  gltf.json.textures[0] = { extensions: { EXT_texture_webp: { source: 0 } } }
  const { mesh, part, blobs, warnings } = await imported(gltf)
  expect([mesh.colours[0], pixelAt(storedLevels(blobs, part.texture!.hash)[0], 0, 0)]).toEqual([0.25, RED])
  expect(warnings).toEqual(['Texture 0 was reduced from 2048 × 2 to 1024 × 1 pixels.'])
})

test('a mesh with no texture coordinates is drawn untextured, with a warning', async () => {
  const { part, warnings } = await imported(new TinyGltf().drawTextured(SOLID, { slot: { texCoord: 1 } }))
  expect([part.texture, warnings]).toEqual([undefined, [expect.stringContaining('no coordinates')]])
})

test('a damaged texture is named', async () => {
  const files = [...new TinyGltf().drawTextured('bark.png').files(), { name: 'bark.png', bytes: SOLID.subarray(0, 40) }]
  expect(await refusalOf(imported(files))).toMatch(/"bark.png" is a damaged or incomplete PNG/)
})
