import { expect, test } from 'vitest'
import { unpack } from './unpack'

/** A Zstandard frame that asks for a window of 1 GB, with blocks that are each a run of sevens. */
function runs(...lengths: number[]): Uint8Array {
  const blocks = lengths.flatMap((length, at) => {
    const head = (length << 3) | 2 | Number(at === lengths.length - 1)
    return [head & 255, (head >> 8) & 255, head >> 16, 7]
  })
  return Uint8Array.from([0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3, ...blocks])
}

test('a frame is read within the memory that its contents need, whatever it asks for', () => {
  const before = process.memoryUsage().arrayBuffers
  expect([...unpack(runs(2, 1), 'zstd', 4)]).toEqual([7, 7, 7])
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24)
})

test.each([
  ['more than it may', runs(1000, 1000, 1000), 'more than its size allows'],
  ['a flood of tiny blocks', runs(...Array(2000).fill(1)), 'more than its size allows'],
  ['a second frame', Uint8Array.of(...runs(1), ...runs(1)), 'not one whole'],
  ['half a block', runs(1, 1).subarray(0, -1), 'not one whole'],
])('a frame with %s is refused', (_, frame, message) => {
  expect(() => unpack(frame, 'zstd', 2048)).toThrow(message)
})
