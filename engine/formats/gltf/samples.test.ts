import { getBounds, NodeIO, type Document } from '@gltf-transform/core'
import { ALL_EXTENSIONS } from '@gltf-transform/extensions'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadCodecs } from '../../../server/codecs'
import { readModelFiles } from '../../../server/commands/model'
import { expectToSurviveDamage } from '../../world/testing/damage'
import { storedLevels } from '../testing/images'
import { distanceFromThree } from './testing/three-reference'
import { imported, TinyGltf } from './testing/tiny-gltf'

const FOLDER = join(import.meta.dirname, '../../../../shared/data/gltf')
const present = existsSync(FOLDER)
const names = present ? readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }) : []
const bytesOf = (name: string): Uint8Array => readFileSync(join(FOLDER, name))

async function read(name: string): Promise<Document> {
  const codecs = await loadCodecs()
  const decoders = { 'draco3d.decoder': await codecs.dracoDecoder(), 'meshopt.decoder': await codecs.meshoptDecoder() }
  return new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(decoders).read(join(FOLDER, name))
}

if (!present) test.skip(`the sample models are not checked, because ${FOLDER} is absent`)

for (const name of names.filter((name) => /\.(glb|gltf)$/.test(name)))
  test(`${name} agrees with its own accessors`, async () => {
    const { triangles, size, animations, model, blobs } = await imported(await readModelFiles(join(FOLDER, name)))
    const root = (await read(name)).getRoot()
    const scene = root.getDefaultScene() ?? root.listScenes()[0]
    let corners = 0
    scene.traverse((node) => {
      for (const primitive of node.getMesh()?.listPrimitives() ?? [])
        corners += (primitive.getIndices() ?? primitive.getAttribute('POSITION')!).getCount()
    })
    const { min, max } = getBounds(scene)
    expect(triangles).toBe(corners / 3)
    size.forEach((side, axis) => expect(side).toBeCloseTo(max[axis] - min[axis], 3))
    expect(animations).toHaveLength(root.listAnimations().length)

    const far = model.parts.reduce((sum, { levels }) => sum + levels[2].indices.length / 3, 0)
    expect(far).toSatisfy((count: number) => count > 0 && count <= 60)
    expect(model.parts.some(({ texture }) => texture)).toBe(root.listTextures().length > 0)
    for (const { levels, texture } of model.parts) {
      expect(levels.map(({ uvs }) => !!uvs)).toEqual([!!texture, !!texture, false])
      expect(levels.map(({ skin }) => !!skin)).toEqual(Array(3).fill(animations.length > 0))
      if (texture) expect(storedLevels(blobs, texture.hash).at(-1)!.width).toBe(1)
    }
  })

test.runIf(present)('the fox moves as it does in three.js', async () => {
  const fox = await read('Fox/Fox.glb')
  // three.js needs a browser to load them.
  for (const texture of fox.getRoot().listTextures()) texture.dispose()
  const { model } = await imported(bytesOf('Fox/Fox.glb'))
  expect(await distanceFromThree(await new NodeIO().writeBinary(fox), model)).toBeLessThan(0.01)
})

test.runIf(present)('one picture in ETC1S and in UASTC gives nearly the same colour', async () => {
  const [etc1s, uastc] = await Promise.all(
    ['etc1s', 'uastc'].map((kind) => imported(new TinyGltf().drawTextured(bytesOf(`ktx2-textures/2d_${kind}.ktx2`)))),
  )
  const meanOf = ({ blobs, part }: typeof etc1s) => storedLevels(blobs, part.texture!.hash).at(-1)!.data
  meanOf(etc1s).forEach((byte, channel) => expect(Math.abs(byte - meanOf(uastc)[channel])).toBeLessThan(20))
})

test.runIf(present)('damaged Draco, meshopt and KTX2 data is read or refused', async () => {
  await expectToSurviveDamage(bytesOf('draco/Box_Draco.glb'), imported, { runs: 100 })
  await expectToSurviveDamage(bytesOf('meshopt/pirate.glb'), imported, { runs: 30 })
  await expectToSurviveDamage(
    bytesOf('ktx2-textures/2d_etc1s.ktx2'),
    (ktx2) => imported(new TinyGltf().drawTextured(ktx2)),
    { runs: 60 },
  )
})
