import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lookingAt, PANE } from './testing/test-pane'
import { along } from './vector'
import { Viewpoint } from './viewpoint'

const whole = (min: number, max: number) => fc.integer({ min, max })

test('any point on the ray through a pixel is projected onto that pixel', () => {
  const orbits = fc.record({
    target: fc.tuple(whole(-8000, 8000), whole(-8000, 8000), whole(-100, 3000)),
    yaw: whole(-720, 720),
    pitch: whole(-60, 89),
    distance: whole(2, 10_000),
    topDown: fc.boolean(),
  })
  const property = fc.property(orbits, whole(1, 799), whole(1, 499), whole(1, 5000), (orbit, x, y, distance) => {
    const viewpoint = new Viewpoint(orbit, PANE)
    const { origin, direction } = viewpoint.rayThrough(x, y)
    expect(viewpoint.project(along(origin, direction, distance))).toEqual({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
    })
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test.each([false, true])('looking north, east is right and north is up (top-down: %s)', (topDown) => {
  const { x, y } = new Viewpoint(lookingAt(0, 0, 30, { topDown }), PANE).project([3, 3, 0])!
  expect([x > PANE.width / 2, y < PANE.height / 2]).toEqual([true, true])
})

test.each([false, true])('a point just outside the pane is not projected (top-down: %s)', (topDown) => {
  const viewpoint = new Viewpoint(lookingAt(0, 0, 30, { topDown }), PANE)
  for (const [x, y] of [
    [-1, 250],
    [801, 250],
    [400, -1],
    [400, 501],
  ]) {
    const { origin, direction } = viewpoint.rayThrough(x, y)
    expect(viewpoint.project(along(origin, direction, 20))).toBeUndefined()
  }
})

test('a point behind the camera is not projected', () => {
  const viewpoint = new Viewpoint(lookingAt(0, 0), PANE)
  expect(viewpoint.project(along(viewpoint.eye, viewpoint.axes.forward, -5))).toBeUndefined()
})
