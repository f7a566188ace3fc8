import { expect, test } from 'vitest'
import { rounded } from '../formats/gltf/testing/tiny-gltf'
import { IDENTITY, placement } from './affine'
import { mergeMeshes } from './merge'

const mesh = {
  positions: Float32Array.of(0, 0, 0, 0, 1, 0, 0, 0, 1),
  normals: Float32Array.of(1, 0, 0, 1, 0, 0, 1, 0, 0),
  colours: new Float32Array(9).fill(0.5),
  indices: Uint32Array.of(0, 1, 2),
}

test('each merged copy is placed, turned and tinted, and has triangles of its own', () => {
  const merged = mergeMeshes([
    { mesh, matrix: IDENTITY, tint: [1, 1, 1] },
    { mesh, matrix: placement(10, 20, 30, 90), tint: [1, 0.5, 0] },
  ])
  expect([...merged.indices]).toEqual([0, 1, 2, 3, 4, 5])
  expect(rounded(merged.positions)).toEqual([...mesh.positions, 10, 20, 30, 9, 20, 30, 10, 20, 31])
  expect(rounded(merged.normals.slice(6, 12))).toEqual([1, 0, 0, 0, 1, 0])
  expect(rounded(merged.colours.slice(6, 12))).toEqual([0.5, 0.5, 0.5, 0.5, 0.25, 0])
})
