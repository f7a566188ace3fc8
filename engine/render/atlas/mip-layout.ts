import type { Pixels, Texture, Wrap } from '../job'
import type { Size } from './allocator'

/*
 * A texture's whole mip chain is one rectangle: the first level on the left, the rest stacked on its right, each inside
 * a one-texel gutter of its own. The shader picks levels itself, so no level is ever mixed with a neighbour's.
 */

/** Keep in step with `atlasLevel` in the shader. */
function levelOrigin({ width, height }: Size, level: number): { x: number; y: number } {
  return level === 0 ? { x: 0, y: 0 } : { x: width + 2, y: height - (height >> (level - 1)) + 3 * (level - 1) }
}

export function chainSize(levels: Size[]): Size {
  const size = { width: 0, height: 0 }
  levels.forEach(({ width, height }, level) => {
    const { x, y } = levelOrigin(levels[0], level)
    size.width = Math.max(size.width, x + width + 2)
    size.height = Math.max(size.height, y + height + 2)
  })
  return size
}

const wrapped = (index: number, length: number, wrap: Wrap): number =>
  wrap === 'repeat' ? (index + length) % length : Math.min(length - 1, Math.max(0, index))

export function layOutChain(levels: Pixels[], wrap: Texture['wrap']): Pixels {
  const size = chainSize(levels)
  const data = new Uint8Array(size.width * size.height * 4)
  levels.forEach(({ width, height, data: source }, level) => {
    const origin = levelOrigin(levels[0], level)
    for (let row = -1; row <= height; row++) {
      const from = wrapped(row, height, wrap[1]) * width
      const to = (origin.y + 1 + row) * size.width + origin.x + 1
      const copy = (column: number, sourceColumn: number, count: number): void =>
        data.set(source.subarray((from + sourceColumn) * 4, (from + sourceColumn + count) * 4), (to + column) * 4)
      copy(0, 0, width)
      copy(-1, wrapped(-1, width, wrap[0]), 1)
      copy(width, wrapped(width, width, wrap[0]), 1)
    }
  })
  return { ...size, data }
}
