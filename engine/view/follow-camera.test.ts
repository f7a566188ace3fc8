import { expect, test } from 'vitest'
import { FollowCamera } from './follow-camera'
import { eyeOf } from './orbit'

const NO_KEYS = { shift: false, ctrl: false, alt: false }
/** A steep bank south of the player, which is behind the camera's back. */
const bank = (_x: number, y: number): number => Math.max(0, (100 - y) * 3)

function underABank(): FollowCamera {
  const camera = new FollowCamera(0)
  camera.follow([100, 100, 1], 1, bank)
  return camera
}

test('the camera tilts to see over a hill', () => {
  const [x, y, z] = eyeOf(underABank().orbit)
  expect(z).toBeGreaterThan(bank(x, y))
})

test('tilting a camera that a hill has tilted does not tip it over', () => {
  const camera = underABank()
  camera.handle({ type: 'down', button: 'right', x: 0, y: 0, ...NO_KEYS })
  camera.handle({ type: 'move', x: 0, y: 300, ...NO_KEYS })
  expect(camera.orbit.pitch).toBeLessThan(90)
})

test('the camera trails a step, and cuts to a teleport', () => {
  const camera = underABank()
  camera.follow([101, 100, 1], 0.02, bank)
  expect(camera.orbit.target[0]).toBeCloseTo(100.16, 1)
  camera.follow([300, 100, 1], 0.02, bank)
  expect(camera.orbit.target[0]).toBe(300)
})

test('it draws back on an upright phone, and comes in again when that is turned', () => {
  const camera = new FollowCamera(0)
  const distances = [
    [360, 720],
    [360, 720],
    [720, 360],
  ].map(([width, height]) => {
    camera.fit({ width, height })
    return camera.orbit.distance
  })
  expect(distances).toEqual([32, 32, 20])
})
