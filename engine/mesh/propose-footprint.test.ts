import { expect, test } from 'vitest'
import { HOUSE_PLANS, houseFootprint } from '../world/builtin-houses'
import { footprintSchema, MAX_FOOTPRINT, type Footprint } from '../world/catalog'
import { IDENTITY, placement } from './affine'
import { builtinModel } from './builtin'
import type { Model } from './model'
import { proposeFootprint } from './propose-footprint'

type Box = [west: number, east: number, south: number, north: number, bottom: number, top: number]

const BOX_TRIANGLES = [...'013032457476015054237276026064137175'].map(Number)

function boxes(...list: Box[]): Model {
  const parts = list.map((box) => {
    const positions = new Float32Array(24).map((_, at) => box[(at % 3) * 2 + ((Math.floor(at / 3) >> (at % 3)) & 1)])
    return { levels: [{ positions, normals: positions, colours: positions, indices: Uint32Array.from(BOX_TRIANGLES) }] }
  })
  return { parts, joints: 0, clips: [] }
}

/** Thin walls, a floor and a roof, with a door 1 m wide in the middle of the south wall. */
function house(width: number, depth: number): Model {
  const [x, y] = [width / 2, depth / 2]
  return boxes(
    [-x, x, -y, y, 0, 0.1],
    [-x - 1, x + 1, -y - 1, y + 1, 2.5, 3],
    [-x, x, y - 0.1, y, 0, 2.5],
    [-x, 0.1 - x, -y, y, 0, 2.5],
    [x - 0.1, x, -y, y, 0, 2.5],
    [-x, -0.5, -y, 0.1 - y, 0, 2.5],
    [0.5, x, -y, 0.1 - y, 0, 2.5],
  )
}

const propose = (model: Model, matrix = IDENTITY): Footprint => footprintSchema.parse(proposeFootprint(model, matrix))

test.each<[string, Box, Footprint]>([
  ['a floor is open', [-2, 2, -1, 1, 0, 0.1], { width: 4, height: 2, tiles: 'open' }],
  ['a crate is flown over', [-0.6, 0.6, -0.6, 0.6, 0, 0.9], { width: 1, height: 1, tiles: 'fly-only' }],
  ['a solid block is blocked right through', [-2.5, 2.5, -2, 2, 0, 5], { width: 5, height: 4, tiles: 'blocked' }],
  ['a post in a corner still blocks', [0.4, 0.5, 0.4, 0.5, 0, 3], { width: 1, height: 1, tiles: 'blocked' }],
  ['a huge block is capped', [-99, 99, -1, 1, 0, 9], { width: MAX_FOOTPRINT, height: 2, tiles: 'blocked' }],
])('%s', (_, box, footprint) => expect(propose(boxes(box))).toEqual(footprint))

test('a tree’s canopy does not count', () => {
  const tree = boxes([-0.2, 0.2, -0.2, 0.2, 0, 3], [-3, 3, -3, 3, 2.2, 6])
  expect(propose(tree)).toEqual({ width: 1, height: 1, tiles: 'blocked' })
})

test('a house with thin walls gets its door and its inside open', () => {
  // prettier-ignore
  expect(propose(house(5, 4)).tiles).toEqual([
    '#####',
    '#...#',
    '#...#',
    '##.##',
  ])
})

test('a door that straddles two tiles opens one of them', () => {
  expect(propose(house(6, 4)).tiles[3]).toMatch(/^##(\.#|#\.)##$/)
})

test('the matrix turns the footprint with the model', () => {
  expect(propose(house(5, 3), placement(0, 0, 0, 90)).tiles).toEqual(['###', '#.#', '#..', '#.#', '###'])
})

test.each(Object.entries(HOUSE_PLANS))('the built-in %s gets the footprint of its plan', (name, plan) => {
  expect(propose(builtinModel(name)!)).toEqual(houseFootprint(plan))
})

test.each([0, NaN, 1e30])('a scale of %d, typed on the way to another, still gives a valid footprint', (scale) => {
  expect(() => propose(house(5, 4), placement(0, 0, 0, 0, scale))).not.toThrow()
})
