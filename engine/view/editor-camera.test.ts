import { expect, test } from 'vitest'
import type { Vec3 } from '../render/job'
import { boundsOf, chunksOfEveryLevel } from '../world/testing/snapshots'
import { EditorCamera } from './editor-camera'
import type { Modifiers, PointerButton } from './input'
import { eyeOf, type Orbit } from './orbit'
import { Scene } from './scene'
import { lookingAt, PANE, viewOf } from './testing/test-pane'
import { TestTerrain } from './testing/test-terrain'
import { Viewpoint } from './viewpoint'

const NO_KEYS: Modifiers = { shift: false, ctrl: false, alt: false }
const BOUNDS = boundsOf(200)
/** It climbs eastward, and is at height 0 in the middle. */
const SLOPE = new TestTerrain(BOUNDS, (x) => (x - 100) / 5).loadNow(chunksOfEveryLevel(BOUNDS))

const near = (values: Vec3) => values.map((value) => expect.closeTo(value, 3))
const pixel = (x: number, y: number) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) })

function open(more: Partial<Orbit> = {}) {
  const scene = new Scene(viewOf(SLOPE))
  const camera = new EditorCamera(scene, lookingAt(100, 100, 40, more))
  scene.aim(camera.orbit, PANE)
  const viewpoint = () => new Viewpoint(camera.orbit, PANE)
  return {
    camera,
    groundAt: (x: number, y: number) => scene.pickGround(viewpoint().rayThrough(x, y))!,
    pixelOf: (point: Vec3) => viewpoint().project(point),
    press: (button: PointerButton, x: number, y: number, keys = {}) =>
      camera.handle({ type: 'down', button, x, y, ...NO_KEYS, ...keys }),
    dragTo: (x: number, y: number) => camera.handle({ type: 'move', x, y, ...NO_KEYS }),
    release: () => camera.handle({ type: 'up', button: 'left', x: 0, y: 0, ...NO_KEYS }),
    scroll: (deltaY: number, deltaX = 0) =>
      camera.handle({ type: 'wheel', x: 600, y: 150, deltaX, deltaY, ...NO_KEYS }),
    key: (code: string) => camera.handle({ type: 'key', code, down: true }),
  }
}

test.each([false, true])('the wheel keeps the point under the pointer (top-down: %s)', (topDown) => {
  const { camera, groundAt, pixelOf, scroll } = open({ topDown })
  const point = groundAt(600, 150)
  for (const delta of [-200, -200, 100, -200]) scroll(delta)
  expect(camera.orbit.distance).toBeLessThan(25)
  expect(pixelOf(point)).toEqual(pixel(600, 150))
})

test.each([
  [-300, 2],
  [300, 480],
])('scrolling by %d for ever stops at a distance of %d', (delta, distance) => {
  const { camera, scroll } = open({ topDown: true })
  for (let turns = 0; turns < 40; turns++) scroll(delta)
  expect(camera.orbit.distance).toBeCloseTo(distance)
})

test('a sideways swipe pans', () => {
  const { groundAt, pixelOf, scroll } = open()
  const point = groundAt(600, 150)
  scroll(-20, 50)
  expect(pixelOf(point)).toEqual(pixel(550, 170))
})

test.each([false, true])('panning keeps the grabbed ground under the pointer (top-down: %s)', (topDown) => {
  const { groundAt, pixelOf, press, dragTo, release } = open({ topDown, yaw: 30 })
  const point = groundAt(600, 150)
  press('middle', 600, 150)
  dragTo(400, 400)
  dragTo(150, 300)
  release()
  expect(pixelOf(point)).toEqual(pixel(150, 300))
})

test('the left button is the tool’s, unless Space is held', () => {
  const { press, key } = open()
  expect(press('left', 400, 250)).toBe(false)
  key('Space')
  expect(press('left', 400, 250)).toBe(true)
})

test('orbiting turns about the target, and stops short of straight down', () => {
  const { camera, press, dragTo } = open()
  press('left', 400, 250, { alt: true })
  dragTo(300, 2000)
  expect(camera.orbit).toMatchObject({ target: near([100, 100, 0]), distance: 40, yaw: 30, pitch: 89 })
})

test('orbiting never takes the eye under the ground', () => {
  const { camera, press, dragTo } = open({ yaw: 90 })
  press('left', 400, 250, { alt: true })
  dragTo(400, -2000)
  const [x, , z] = eyeOf(camera.orbit)
  expect(z).toBeGreaterThan((x - 100) / 5)
})

test('orbiting after looking up at the sky does not jump', () => {
  const { camera, press, dragTo } = open({ target: [100, 100, 60], pitch: -30 })
  press('left', 400, 250, { alt: true })
  dragTo(410, 250)
  expect(camera.orbit.pitch).toBe(-30)
})

test('looking around leaves the eye where it is', () => {
  const { camera, press, dragTo } = open()
  const eye = eyeOf(camera.orbit)
  press('right', 400, 250)
  dragTo(300, 200)
  expect(camera.orbit.yaw).toBeGreaterThan(0)
  expect(eyeOf(camera.orbit)).toEqual(near(eye))
})

test('W flies only while the right button is held', () => {
  const { camera, press, key } = open({ pitch: 0, target: [100, 100, 30] })
  expect([key('KeyW'), camera.tick(1)]).toEqual([false, false])
  press('right', 400, 250)
  camera.tick(1)
  expect(camera.orbit.target).toEqual(near([100, 134, 30]))
})

test('a key that was down when the pane lost the keyboard does not fly on', () => {
  const { camera, press, key } = open()
  key('KeyW')
  camera.handle({ type: 'blur' })
  press('right', 400, 250)
  expect(camera.tick(1)).toBe(false)
})

test('one cannot fly far out of the world', () => {
  const { camera, press, key } = open()
  press('right', 400, 250)
  key('KeyA')
  for (let second = 0; second < 60; second++) camera.tick(1)
  expect(camera.orbit.target[0]).toBe(-60)
})

test('two fingers carry the ground between them along, and zoom in as they part', () => {
  const { camera, groundAt, pixelOf } = open()
  const point = groundAt(500, 200)
  camera.handle({ type: 'pinch', x: 560, y: 230, deltaX: 60, deltaY: 30, spread: 2, ...NO_KEYS })
  expect(pixelOf(point)).toEqual(pixel(560, 230))
  expect(camera.orbit.distance).toBeLessThan(25)
})
