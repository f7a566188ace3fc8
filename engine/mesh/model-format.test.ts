import { expect, test } from 'vitest'
import { expectToSurviveDamage } from '../world/testing/damage'
import { builtinModel } from './builtin'
import type { Mesh, Model } from './model'
import { modelFormat } from './model-format'

function modelOf(changes: Partial<Mesh> = {}): Model {
  const mesh: Mesh = {
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0.1),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1),
    colours: new Float32Array(9).fill(0.5),
    indices: Uint32Array.of(0, 1, 2),
    uvs: Float32Array.of(0, 0, 1, 0, 0, 1),
    skin: { joints: new Uint16Array(12), weights: new Float32Array(12).fill(0.25) },
    ...changes,
  }
  const none = new Float32Array()
  const empty = { positions: none, normals: none, colours: none, indices: new Uint32Array() }
  const texture = { hash: 'c'.repeat(64), wrap: ['clamp', 'mirror'] as ['clamp', 'mirror'], crisp: true }
  return {
    parts: [{ levels: [mesh, mesh, empty], texture, cutoff: 0.5, opacity: 0.25, doubleSided: true }],
    joints: 1,
    clips: [{ name: 'wave', seconds: 1, frames: 2, matrices: new Float32Array(24).fill(1) }],
  }
}

const readBack = (model: Model): Model => modelFormat.decode(modelFormat.encode(model))

test('a model reads back exactly as it was written', () => {
  for (const model of [modelOf(), builtinModel('cottage')!, builtinModel('wolf')!])
    expect(readBack(model)).toEqual(model)
})

test('a level that repeats the one before is stored once', () => {
  const [full, middle] = readBack(modelOf()).parts[0].levels
  expect(middle).toBe(full)
})

test('the order of a part’s fields does not change the bytes', () => {
  const model = modelOf()
  const parts = model.parts.map(({ doubleSided, ...rest }) => ({ doubleSided, ...rest }))
  expect(modelFormat.encode({ ...model, parts })).toEqual(modelFormat.encode(model))
})

test.each<[string, Partial<Mesh>, RegExp]>([
  ['an index past its vertices', { indices: Uint32Array.of(0, 1, 3) }, /vertex that is not there/],
  ['a joint that it lacks', { skin: { joints: new Uint16Array(12).fill(1), weights: new Float32Array(12) } }, /joint/],
  ['too few normals', { normals: new Float32Array(6) }, /wrong length/],
  ['a position that is not a number', { positions: new Float32Array(9).fill(NaN) }, /not finite/],
])('a model with %s is refused', (_, changes, message) => {
  expect(() => readBack(modelOf(changes))).toThrow(message)
})

test('a damaged model is read or refused', () =>
  expectToSurviveDamage(modelFormat.encode(modelOf()), modelFormat.decode, { runs: 1000 }))
