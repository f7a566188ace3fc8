import { expect, test } from 'vitest'
import type { SeenEntity } from '../game/protocol'
import { Figures } from './figures'

/** A wolf on tile (0, 0) that runs two tiles a second. */
function watchAWolf() {
  const traits = {
    kind: 'wolf',
    name: 'Wolf',
    renderable: 'wolf',
    sort: 'creature',
    dead: false,
    flying: false,
    speed: 2,
  }
  const wolf = { ...traits, id: 1, x: 0, y: 0, width: 1, height: 1, rotation: 0 } as SeenEntity
  const entities = new Map([[1, wolf]])
  const figures = new Figures()
  figures.hear(entities)
  return {
    entities,
    stepTo(x: number, y: number): void {
      Object.assign(wolf, { x, y })
      figures.hear(entities)
    },
    after(seconds: number) {
      for (let frame = 0; frame < Math.round(seconds * 50); frame++) figures.advance(0.02, entities)
      return figures.get(1)
    },
  }
}

test('a figure glides to the next tile, facing its way, and then rests', () => {
  const { stepTo, after } = watchAWolf()
  stepTo(1, 0)
  expect(after(0.3)).toMatchObject({ x: expect.closeTo(1.04), y: 0.5, facing: expect.closeTo(90), walking: true })
  expect(after(1)).toMatchObject({ x: 1.5, walking: false })
})

test('steps that arrive between two frames are all walked, so a corner is not cut', () => {
  const { stepTo, after } = watchAWolf()
  stepTo(1, 0)
  stepTo(1, 1)
  expect(after(0.04)).toMatchObject({ x: expect.closeTo(1.3), y: 0.5 })
  expect(after(2)).toMatchObject({ x: 1.5, y: 1.5 })
})

test.each([0.5, 1, 2, 4, 8, 16])('at %s times its speed, a figure keeps up and never jumps', (pace) => {
  const { stepTo, after } = watchAWolf()
  let last = 0.5
  for (let frame = 0; frame < 300; frame++) {
    const travelled = (frame / 50) * 2 * pace
    if (frame % 5 === 0) stepTo(Math.floor(travelled) + 1, 0)
    const { x } = after(0.02)!
    expect(x - last).toBeLessThan(0.02 * 2 * Math.max(1, pace) * 1.7)
    expect(travelled + 0.5 - x).toBeLessThan(1 + pace * 0.4)
    last = x
  }
})

test('a figure never falls far behind on a long run', () => {
  const { stepTo, after } = watchAWolf()
  for (let x = 1; x <= 60; x++) {
    stepTo(x, 0)
    expect(x + 0.5 - after(0.5)!.x).toBeLessThan(1)
  }
})

test('a page that was hidden does not replay all that it missed', () => {
  const { stepTo, after } = watchAWolf()
  for (let x = 1; x <= 500; x++) stepTo(x, 0)
  expect(after(0.02)!.x).toBeGreaterThan(475)
})

test('a figure turns the short way round', () => {
  const { stepTo, after } = watchAWolf()
  stepTo(1, 1)
  after(1)
  stepTo(0, 2)
  expect(after(0.02)!.facing).toBeGreaterThan(135)
})

test('a figure that has gone out of sight fades, and is then forgotten', () => {
  const { entities, after } = watchAWolf()
  after(1)
  entities.clear()
  expect(after(0.1)!.presence).toBeCloseTo(0.44)
  expect(after(0.2)).toBeUndefined()
})
