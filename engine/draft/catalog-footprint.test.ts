import { expect, test } from 'vitest'
import type { Footprint } from '../world/catalog'
import { paintFootprint, resizeFootprint } from './catalog-footprint'

function drawn(picture: string): Footprint {
  const tiles = picture.trim().split(/\s+/)
  return { width: tiles[0].length, height: tiles.length, tiles }
}

const HUT = drawn(`
  ###
  #.#`)

test('a quick drag paints every tile on its line, even if it ends outside', () => {
  const open: Footprint = { width: 3, height: 3, tiles: 'open' }
  expect(paintFootprint(open, { column: 0, row: 0 }, { column: 5, row: 5 }, 'fly-only')).toEqual(
    drawn(`
      ~..
      .~.
      ..~`),
  )
})

test('a footprint whose tiles become alike has one permission', () => {
  const door = { column: 1, row: 1 }
  expect(paintFootprint(HUT, door, door, 'blocked').tiles).toBe('blocked')
})

test('a footprint grows about its middle, with open tiles', () => {
  expect(resizeFootprint(HUT, 5, 4)).toEqual(
    drawn(`
      .....
      .###.
      .#.#.
      .....`),
  )
})

test('growing by one tile and shrinking again loses nothing', () => {
  expect(resizeFootprint(resizeFootprint(HUT, 4, 3), 3, 2)).toEqual(HUT)
})
