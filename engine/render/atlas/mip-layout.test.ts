import fc from 'fast-check'
import { expect, test } from 'vitest'
import { draw, drawn } from '../../nav/testing/grid'
import { levelSizes } from '../../world/texture'
import type { Pixels, Wrap } from '../job'
import { layOutChain } from './mip-layout'

/** Each texel holds its own column, row and level. */
const chainOf = (width: number, height: number): Pixels[] =>
  levelSizes({ width, height }).map((size, level) => {
    const data = new Uint8Array(size.width * size.height * 4)
    for (let texel = 0; texel < data.length / 4; texel++)
      data.set([texel % size.width, Math.floor(texel / size.width), level, 255], texel * 4)
    return { ...size, data }
  })

test('the first level is on the left and the rest are stacked on its right, each in its gutter', () => {
  const { width, height, data } = layOutChain(chainOf(4, 4), ['clamp', 'clamp'])
  const levelAt = (x: number, y: number): string => {
    const at = ((height - 1 - y) * width + x) * 4
    return data[at + 3] ? String(data[at + 2]) : '.'
  }
  expect(draw({ x: 0, y: 0, width, height }, levelAt)).toBe(
    drawn(`
      0000001111
      0000001111
      0000001111
      0000001111
      000000....
      000000222.
      ......222.
      ......222.`),
  )
})

test('at any size, every level and its gutter are whole, where the shader looks for them', () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 130 }))
  const wrap = fc.constantFrom<Wrap>('repeat', 'clamp', 'mirror')
  // One texel past the edge, a mirror shows the edge itself.
  const source = (index: number, length: number, mode: Wrap): number =>
    index < 0 ? (mode === 'repeat' ? length - 1 : 0) : index === length ? (mode === 'repeat' ? 0 : length - 1) : index

  const property = fc.property(side, side, wrap, wrap, (width, height, across, down) => {
    const levels = chainOf(width, height)
    const laid = layOutChain(levels, [across, down])
    levels.forEach((size, level) => {
      const [left, top] = level === 0 ? [0, 0] : [width + 2, height - (height >> (level - 1)) + 3 * (level - 1)]
      expect(left + size.width + 2).toBeLessThanOrEqual(laid.width)
      for (let row = -1; row <= size.height; row++)
        for (let column = -1; column <= size.width; column++) {
          const at = ((top + 1 + row) * laid.width + left + 1 + column) * 4
          const wanted = [source(column, size.width, across), source(row, size.height, down), level, 255]
          if (wanted.some((byte, channel) => laid.data[at + channel] !== byte))
            expect.fail(`Texel (${column}, ${row}) of level ${level} is wrong.`)
        }
    })
  })
  fc.assert(property, { seed: 1, numRuns: 120 })
})
