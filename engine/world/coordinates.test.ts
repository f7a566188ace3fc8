import fc from 'fast-check'
import { expect, test } from 'vitest'
import { draw, drawn } from '../nav/testing/grid'
import {
  ancestorChunk,
  boxContains,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  MAX_COORDINATE,
  tilesOutwardFrom,
  TOP_LEVEL,
} from './coordinates'

test('any tile, on either side of zero, lies in its chunk at every level', () => {
  const coordinate = fc.integer({ min: -MAX_COORDINATE, max: MAX_COORDINATE })
  const property = fc.property(coordinate, coordinate, fc.nat(TOP_LEVEL), (x, y, level) => {
    const key = chunkKeyAt(x, y, level)
    return boxContains(chunkBox(key), x, y) && ancestorChunk(chunkKeyAt(x, y), level) === key
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('a box that ends on a chunk’s edge does not take in the next chunk', () => {
  expect(chunksIn({ x: -64, y: 0, width: 128, height: 64 })).toEqual([chunkKeyAt(-1, 0), chunkKeyAt(0, 0)])
})

test('tiles come outward a ring at a time, straight ahead before the corners', () => {
  const tiles = [...tilesOutwardFrom({ x: 2, y: 2 }, 2)]
  const turnOf = (x: number, y: number): number => Math.ceil(tiles.findIndex((at) => at.x === x && at.y === y) / 4)
  expect(tiles).toHaveLength(25)
  expect(draw({ x: 0, y: 0, width: 5, height: 5 }, (x, y) => String(turnOf(x, y)))).toBe(
    drawn(`
      64356
      52124
      31013
      42125
      65346`),
  )
})
