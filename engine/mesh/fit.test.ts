import { expect, test } from 'vitest'
import { imported, rounded, TinyGltf } from '../formats/gltf/testing/tiny-gltf'
import { transform } from './affine'
import { extentOf, fitMatrix, scaleToFit, suggestedScale } from './fit'
import type { Model } from './model'

/** One triangle, in the file's own axes. */
async function modelOf(...positions: number[]): Promise<Model> {
  const gltf = new TinyGltf()
  return (await imported(gltf.draw({ attributes: { POSITION: gltf.accessor('VEC3', positions) } }))).model
}

/** It reaches 2 along the file's x, 3 along its y and 5 along its z. */
const TRIPOD = [2, 0, 0, 0, 3, 0, 0, 0, 5]

test.each([
  ['x', 2],
  ['y', 3],
  ['z', 5],
] as const)('with %s up, what reaches along that axis in the file points at the sky', async (up, height) => {
  const model = await modelOf(...TRIPOD)
  const { min, max } = extentOf(model, fitMatrix(model, { scale: 1, up, centred: false }))
  expect(rounded([min[2], max[2]])).toEqual([0, height])
})

test.each(['x', 'y', 'z'] as const)('with %s up, the model is turned and not mirrored', async (up) => {
  const matrix = fitMatrix(await modelOf(...TRIPOD), { scale: 1, up, centred: false })
  const [a, b, c] = [transform(matrix, 1, 0, 0), transform(matrix, 0, 1, 0), transform(matrix, 0, 0, 1)]
  expect(rounded([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])).toEqual(rounded(c))
})

test('a centred model stands on the middle of its footprint, after it is stood up and scaled', async () => {
  const model = await modelOf(...TRIPOD.map((value) => value + 7))
  const { min, max } = extentOf(model, fitMatrix(model, { scale: 2, up: 'z', centred: true }))
  expect(rounded([...min, ...max])).toEqual([-2, -3, 0, 2, 3, 10])
})

test('fitting to a footprint goes by the tighter side, as the model stands', async () => {
  const model = await modelOf(...TRIPOD)
  const scaleWith = (up: 'y' | 'z') => scaleToFit(model, { scale: 9, up, centred: true }, { width: 6, height: 6 })
  expect([scaleWith('y'), scaleWith('z')]).toEqual([1.2, 2])
})

test.each([
  [5, 1],
  [180, 0.01],
  [0.02, 100],
])('a model %d units long is offered a scale of %d', async (length, scale) => {
  expect(suggestedScale(await modelOf(0, 0, 0, length, 0, 0, 0, length / 2, 0))).toBe(scale)
})
