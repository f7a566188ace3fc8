import { expect, test, vi } from 'vitest'
import { compose, IDENTITY, invert, placement, transform } from '../mesh/affine'
import { builtinModel } from '../mesh/builtin'
import { extentOf } from '../mesh/fit'
import type { Model } from '../mesh/model'
import { boundsOf, chunksOfEveryLevel } from '../world/testing/snapshots'
import { sizeOf } from './anchors'
import { standEntity, standItem, type EntityPose } from './entity-shapes'
import { Scene } from './scene'
import { animationOf, createShape, type Shape } from './shape'
import type { Standing } from './standing'
import { viewOf } from './testing/test-pane'
import { TestTerrain } from './testing/test-terrain'

const BOUNDS = boundsOf(4, 4)
const AT = { x: 0, y: 0, facing: 0 }

/** With renderables of its own in place of built-in ones. */
function sceneWith(own: Record<string, Shape> = {}): Scene {
  const view = viewOf(new TestTerrain(BOUNDS, () => 0).loadNow(chunksOfEveryLevel(BOUNDS)))
  const builtin = view.shapes.of.bind(view.shapes)
  vi.spyOn(view.shapes, 'of').mockImplementation((id) => (own[id!] ? [own[id!]] : builtin(id)))
  return new Scene(view)
}

/** As if it had been uploaded: with no anchors and no grip. */
const uploaded = (name: string, changes: Partial<Model> = {}, matrix = IDENTITY): Shape =>
  createShape({ ...builtinModel(name)!, anchors: undefined, grip: undefined, ...changes }, matrix)

const pose = (scene: Scene, renderable: string, more: Partial<EntityPose> = {}): Standing[] =>
  standEntity(scene, { ...AT, renderable, flying: false, ...more })
const boxOf = ({ shape, matrix }: Standing) => extentOf(shape.model, matrix)
const fistOn = ({ matrix }: Standing) =>
  transform(compose(matrix, invert(builtinModel('sword')!.grip!.matrix)), 0, 0, 0)

test('a sword is held in the right fist', () => {
  const [, sword] = pose(sceneWith(), 'player', { equipment: ['sword'] })
  expect(fistOn(sword)).toEqual([-0.36, -0.01, 0.64].map((value) => expect.closeTo(value, 1)))
})

test('an item takes the place of a creature’s own, in its slot alone', () => {
  const [guard] = pose(sceneWith(), 'guard', { equipment: ['sword'] })
  expect(guard.shape.model.parts.map(({ slot }) => slot)).toEqual([undefined, 'head', 'shield'])
})

test('what is unknown, cannot be worn, or is second in its slot is not drawn', () => {
  const [, ...worn] = pose(sceneWith(), 'player', { equipment: ['gone', 'apple', 'club', 'sword'] })
  expect(worn.map(({ shape }) => shape.model)).toEqual([builtinModel('club')])
})

test.each(['player', 'goblin', 'troll'])('a helmet is on the %s’s head, and goes down with it', (name) => {
  const [body, helmet] = pose(sceneWith(), name, { equipment: ['helmet'] })
  const [, fallen] = pose(sceneWith(), name, { equipment: ['helmet'], motion: 'death', seconds: 60 })
  expect(helmet.centre[2] / body.shape.top).toBeGreaterThan(0.75)
  expect(fallen.centre[2] / body.shape.top).toBeLessThan(0.4)
})

test('an uploaded creature holds a sword in the hand that its skin shows, and swings it', () => {
  const scene = sceneWith({ player: uploaded('player', {}, placement(0, 0, 0, 0, 2)) })
  const [[x, , z], [, , raised]] = [0, 0.13].map((seconds) =>
    fistOn(pose(scene, 'player', { equipment: ['sword'], motion: 'attack', seconds })[1]),
  )
  expect([x, z]).toEqual([expect.closeTo(-0.72, 0), expect.closeTo(1.28, 0)])
  expect(raised).toBeGreaterThan(2.5)
})

test('a beast carries a weapon in its jaws, and no breastplate', () => {
  const [, ...worn] = pose(sceneWith(), 'wolf', { equipment: ['sword', 'breastplate'] })
  expect(worn.map((sword) => fistOn(sword)[1])).toEqual([expect.closeTo(-0.7, 1)])
})

test('an uploaded weapon that is vast and lies flat is brought to size, and held by one end', () => {
  const scene = sceneWith({ sword: uploaded('arrow', {}, placement(5, 5, 0, 90, 30)) })
  const { min, max } = boxOf(pose(scene, 'player', { equipment: ['sword'] })[1])
  expect([min[1], max[1]]).toEqual([expect.closeTo(-1.1, 0), expect.closeTo(0.25, 0)])
})

test('a model with no clips lunges, and comes back', () => {
  const scene = sceneWith({ player: uploaded('player', { clips: [] }) })
  const [out, back] = [0.24, 0.6].map((seconds) => pose(scene, 'player', { motion: 'attack', seconds })[0].matrix[7])
  expect([out, back]).toEqual([expect.closeTo(-0.4), expect.closeTo(0)])
})

test.each(['player', 'deer'])('a %s with no clip for dying topples', (name) => {
  const scene = sceneWith({ [name]: uploaded(name, { clips: builtinModel(name)!.clips.slice(0, 2) }) })
  const [corpse] = pose(scene, name, { motion: 'death', seconds: Infinity })
  expect(boxOf(corpse).max[2]).toBeLessThan(corpse.shape.top * 0.6)
})

test('an uploaded model’s clips are found by their names', () => {
  const names = ['Soldier_Dying', 'Sword_Slash', 'Soldier_Pose', 'Run']
  const clips = names.map((name, index) => ({ name, seconds: index, frames: 1, matrices: new Float32Array(12) }))
  const found = Object.entries(animationOf({ parts: [], joints: 1, clips })!.clips)
  expect(Object.fromEntries(found.map(([motion, { seconds }]) => [motion, names[seconds]]))).toEqual({
    idle: 'Soldier_Pose',
    walk: 'Run',
    attack: 'Sword_Slash',
    shoot: 'Sword_Slash',
    death: 'Soldier_Dying',
  })
})

test.each([
  ['sword', true],
  ['shield', true],
  ['pelt', true],
  ['potion', false],
])('on the ground, a %s lies flat: %s', (renderable, flat) => {
  const box = boxOf(standItem(sceneWith(), { ...AT, renderable })[0])
  expect(box.min[2]).toBeCloseTo(0, 1)
  expect(sizeOf(box)[2] < 0.25).toBe(flat)
})
