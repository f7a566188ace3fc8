import { expect, test } from 'vitest'
import { MAX_FRAMES, MAX_JOINTS } from './limits'
import { distanceFromThree } from './testing/three-reference'
import { imported, rounded, TinyGltf, type Json } from './testing/tiny-gltf'

const turn = (degrees: number): number[] => [
  0,
  0,
  Math.sin((degrees * Math.PI) / 360),
  Math.cos((degrees * Math.PI) / 360),
]
const slide = (node: number, seconds = 1): Json => ({
  node,
  path: 'translation',
  times: [0, seconds],
  values: [0, 0, 0, 3, 0, 0],
})
const shiftedDown = (metres: number): number[] => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -metres, 0, 1]

/** A triangle on two bones, under a moved and scaled armature. Its second corner is shared between them. */
function arm(elbowAtRest: number, shared: number): TinyGltf {
  const gltf = new TinyGltf()
  const elbow = gltf.add('nodes', { translation: [0, 0.5, 0], rotation: turn(elbowAtRest) })
  const shoulder = gltf.add('nodes', { children: [elbow] })
  gltf.root({ children: [shoulder], translation: [5, 0, 1], rotation: turn(30), scale: [2, 2, 2] })
  const inverseBindMatrices = gltf.accessor('MAT4', [...shiftedDown(0), ...shiftedDown(0.5)])
  const attributes = {
    JOINTS_0: gltf.accessor('VEC4', Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0)),
    WEIGHTS_0: gltf.accessor('VEC4', [1, 0, 0, 0, 1 - shared, shared, 0, 0, 1, 0, 0, 0]),
  }
  const skin = gltf.add('skins', { joints: [shoulder, elbow], inverseBindMatrices })
  gltf.draw({ attributes }, { skin, translation: [9, 9, 9] })
  const bend = { node: elbow, path: 'rotation', times: [0, 1], values: [...turn(0), ...turn(120)] }
  return gltf.animate('bend', bend, slide(shoulder))
}

async function expectToMatchThree(gltf: TinyGltf) {
  const result = await imported(gltf)
  expect(result.model.clips).not.toEqual([])
  expect(await distanceFromThree(gltf.glb(), result.model)).toBeLessThan(1e-4)
  return result
}

test('a skin rests and moves as it does in three.js', async () => {
  const { model, warnings } = await expectToMatchThree(arm(0, 0.4))
  expect([model.clips[0], warnings]).toMatchObject([{ name: 'bend', seconds: 1, frames: 24 }, []])
})

test('a skin whose default pose is not its bind pose rests in the default pose', () => expectToMatchThree(arm(70, 0)))

test('blending across a joint that is bent at rest is warned about', async () => {
  expect((await imported(arm(70, 0.5))).warnings).toEqual([expect.stringContaining('default pose')])
})

test('a skin with no animation is baked in its default pose', async () => {
  const gltf = arm(70, 0.5)
  delete gltf.json.animations
  const { model, mesh } = await imported(gltf)
  expect([model.joints, mesh.skin]).toEqual([0, undefined])
  expect(await distanceFromThree(gltf.glb(), model)).toBeLessThan(1e-4)
})

test('nested node animations move as they do in three.js, and every level of a still part has a skin', async () => {
  const gltf = new TinyGltf()
  gltf.draw({ material: gltf.add('materials', { doubleSided: true }) })
  const wheel = gltf.add('nodes', { mesh: gltf.mesh(), translation: [0, 2, 0], rotation: turn(20) })
  const axle = gltf.add('nodes', { children: [wheel], scale: [-1, 2, 3] })
  const cart = gltf.root({ children: [axle], translation: [1, 1, 1] })
  const spin = { node: wheel, path: 'rotation', times: [0.5, 2], values: [...turn(0), ...turn(250)] }
  const { model, animations } = await expectToMatchThree(
    gltf.animate(undefined, spin, slide(cart)).animate('roll', slide(cart)),
  )
  expect(animations).toEqual(['Animation 1', 'roll'])
  expect(model.parts.flatMap(({ levels }) => levels.map(({ skin }) => !!skin))).toEqual(Array(6).fill(true))
})

test.each([
  ['STEP', [1, 1, 1, 2, 3, 4, 5, 5, 5]],
  ['CUBICSPLINE', Array.from({ length: 27 }, (_, at) => 2 + Math.sin(at))],
])('%s keys are sampled as they are in three.js', (interpolation, values) => {
  const track = { node: 0, path: 'scale', times: [0, 0.7, 2], values, interpolation }
  return expectToMatchThree(new TinyGltf().draw().animate('pulse', track))
})

test('a node that rests at a scale of zero can still grow', async () => {
  const grow = { node: 0, path: 'scale', times: [0, 1], values: [0, 0, 0, 2, 2, 2] }
  const { model, mesh } = await imported(new TinyGltf().draw({}, { scale: [0, 0, 0] }).animate('grow', grow))
  const halfway = model.clips[0].matrices.subarray((12 * model.joints + 1) * 12)
  expect(rounded([halfway[0] * mesh.positions[3]])).toEqual([1])
})

test('long clips give up frames so that short ones stay smooth', async () => {
  const { model, warnings } = await imported(
    new TinyGltf().draw().animate('day', slide(0, 86_400)).animate('hop', slide(0)),
  )
  expect(model.clips.map(({ frames }) => frames)).toEqual([MAX_FRAMES - 24, 24])
  expect(warnings).toEqual([expect.stringContaining('less smooth: "day"')])
})

test('animated nodes past the limit of joints stay still, with a warning', async () => {
  const gltf = new TinyGltf().draw()
  const { model, warnings } = await imported(
    gltf.animate('swarm', ...Array.from({ length: 600 }, () => slide(gltf.root({ mesh: 0 })))),
  )
  expect([model.joints, warnings]).toEqual([MAX_JOINTS, [expect.stringContaining('511 of the 600')]])
})

test('an animation of morph weights alone is left out by name', async () => {
  const blink = { node: 0, path: 'weights', times: [0, 1], values: [0, 1] }
  const { animations, warnings } = await imported(new TinyGltf().draw().animate('blink', blink))
  expect([animations, warnings]).toEqual([[], [expect.stringContaining('"blink"')]])
})
