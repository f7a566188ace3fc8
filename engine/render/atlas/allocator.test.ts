import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxesOverlap } from '../../world/coordinates'
import type { Allocator, Rect } from './allocator'
import { rectangleStrategy } from './rectangle-allocator'
import { slotStrategy } from './slot-allocator'

const SIDE = 100
const STRATEGIES = [
  { name: 'rectangle', strategy: rectangleStrategy, largest: 60, whole: [SIDE] },
  { name: 'slot', strategy: slotStrategy(30), largest: 30, whole: Array<number>(9).fill(30) },
]

/** A size allocates, and a number frees that one of those that are held. */
function stepsUpTo(largest: number) {
  const side = fc.integer({ min: 1, max: largest })
  const size = fc.record({ width: side, height: side })
  return fc.array(fc.oneof(size, size, fc.nat()), { maxLength: 80, size: 'max' })
}

type Steps = ReturnType<typeof stepsUpTo> extends fc.Arbitrary<infer Value> ? Value : never

function play(allocator: Allocator, steps: Steps): Rect[] {
  const held: Rect[] = []
  for (const step of steps) {
    if (typeof step === 'number') {
      if (held.length > 0) allocator.free(held.splice(step % held.length, 1)[0])
      continue
    }
    const rect = allocator.allocate(step)
    if (!rect) continue
    const inside = Math.min(rect.x, rect.y) >= 0 && Math.max(rect.x + rect.width, rect.y + rect.height) <= SIDE
    const asAsked = rect.width === step.width && rect.height === step.height
    if (!inside || !asAsked || held.some((other) => boxesOverlap(rect, other)))
      expect.fail(`${rect.width} × ${rect.height} at (${rect.x}, ${rect.y}) is not its own place in the atlas.`)
    held.push(rect)
  }
  return held
}

test.each(STRATEGIES)('$name allocations never overlap or leave the atlas', ({ strategy, largest }) => {
  const property = fc.property(stepsUpTo(largest), (steps) => void play(strategy.create(SIDE), steps))
  fc.assert(property, { seed: 1, numRuns: 150 })
})

test.each(STRATEGIES)('once all is freed, a $name atlas is whole again', ({ strategy, largest, whole }) => {
  const property = fc.property(stepsUpTo(largest), (steps) => {
    const allocator = strategy.create(SIDE)
    for (const rect of play(allocator, steps)) allocator.free(rect)
    for (const side of whole) expect(allocator.allocate({ width: side, height: side })).toBeDefined()
    expect(allocator.allocate({ width: 1, height: 1 })).toBeUndefined()
  })
  fc.assert(property, { seed: 2, numRuns: 100 })
})

test('equal squares fill a rectangle atlas with nothing wasted', () => {
  expect(play(rectangleStrategy.create(SIDE), Array(30).fill({ width: 20, height: 20 }))).toHaveLength(25)
})
