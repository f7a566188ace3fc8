import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxesOverlap } from '../../world/coordinates'
import { levelSizes, type Size } from '../../world/texture'
import type { Texture } from '../job'
import { AtlasSet, levelsKept, type TextureGroup } from './atlas-set'
import { chainSize } from './mip-layout'
import { rectangleStrategy } from './rectangle-allocator'
import { slotStrategy } from './slot-allocator'

function textureOf(levels: Size[]): Texture {
  return { levels: levels.map((size) => ({ ...size, data: new Uint8Array() })), wrap: ['clamp', 'clamp'], crisp: false }
}

/** Square textures with whole mip chains. */
const chains = (...sides: number[]): TextureGroup => ({
  key: {},
  textures: sides.map((side) => textureOf(levelSizes({ width: side, height: side }))),
})

/** One level, that takes just so much of an atlas with its gutter. */
const block = (width: number, height = width): TextureGroup => ({
  key: {},
  textures: [textureOf([{ width: width - 2, height: height - 2 }])],
})

const setOf = (maxAtlases: number, side = 100, slot = 16): AtlasSet =>
  new AtlasSet({ side, maxAtlases, strategies: [slotStrategy(slot), rectangleStrategy] })
const held = (set: AtlasSet, groups: TextureGroup[]): boolean[] => groups.map(({ key }) => !!set.placementOf(key))
const quarters = (): TextureGroup[] => [block(50), block(50), block(50), block(50)]

test('a group goes whole to a new atlas when only part of it fits in the first', () => {
  const set = setOf(2)
  const pair = { key: {}, textures: [...block(50).textures, ...block(50).textures] }
  const last = block(50)
  set.prepare([...quarters().slice(1), pair, last])
  expect(set.placementOf(pair.key)).toMatchObject({ atlas: 1, rects: { length: 2 } })
  expect(set.placementOf(last.key)!.atlas).toBe(0)
})

test('what is resident keeps its placement from frame to frame', () => {
  const [set, group] = [setOf(1), block(50)]
  set.prepare([group, group])
  const placement = set.placementOf(group.key)!
  set.prepare([block(50), group])
  expect(set.placementOf(group.key)!.rects).toBe(placement.rects)
})

test('the least recently used goes first', () => {
  const [set, groups] = [setOf(1), quarters()]
  set.prepare(groups)
  for (const index of [2, 0, 3, 1]) set.prepare([groups[index]])
  set.prepare([block(50)])
  expect(held(set, groups)).toEqual([true, true, false, true])
})

test('nothing that a frame needs is evicted, even for what it asked for first', () => {
  const [set, groups, late] = [setOf(1), quarters(), block(50)]
  set.prepare(groups)
  set.prepare([late, ...groups])
  expect(held(set, [late, ...groups])).toEqual([false, true, true, true, true])
})

test.each([
  ['was just used is kept, and another atlas is opened', 1, 2],
  ['has long gone unused makes way before another atlas is opened', 200, 1],
])('what %s', (_, idleFrames, atlases) => {
  const set = setOf(4)
  set.prepare(quarters())
  for (let frame = 0; frame < idleFrames; frame++) set.prepare([])
  set.prepare([block(50)])
  expect(set.count).toBe(atlases)
})

test('defragmenting makes room where free space is scattered', () => {
  const [set, strips, wide] = [setOf(1), Array.from({ length: 4 }, () => block(100, 25)), block(100, 50)]
  set.prepare(strips)
  set.prepare([strips[0], strips[2], wide])
  expect(held(set, [strips[0], strips[2], wide])).toEqual([true, true, true])
})

test('nothing moves when defragmenting would not make room', () => {
  const [set, groups] = [setOf(1), quarters()]
  set.prepare(groups)
  const before = groups.map(({ key }) => set.placementOf(key))
  set.prepare([...groups, block(50)])
  groups.forEach(({ key }, index) => expect(set.placementOf(key)).toBe(before[index]))
})

test('a texture that is larger than an atlas loses its finest levels', () => {
  const [set, group] = [setOf(1), chains(256)]
  set.prepare([group])
  expect(set.placementOf(group.key)!.skipped).toBe(2)
})

test('a full set falls back to coarser levels', () => {
  const [set, group] = [setOf(1), chains(64)]
  set.prepare([...quarters().slice(1), group])
  expect(set.placementOf(group.key)!.skipped).toBe(2)
})

test('a texture that fell back gets its fine levels when room comes free', () => {
  const [set, group] = [setOf(1), chains(32)]
  set.prepare([...quarters().slice(1), group])
  expect(set.placementOf(group.key)!.skipped).toBe(1)
  set.prepare([group])
  expect(set.placementOf(group.key)!.skipped).toBe(0)
})

test('a small texture goes among the rectangles when no atlas is left for slots', () => {
  const [set, small] = [setOf(1), block(10)]
  set.prepare([block(50), small])
  expect(held(set, [small])).toEqual([true])
})

test('3,000 tiles of pixel art fit in two atlases, with every level', () => {
  const set = setOf(12, 2048, 52)
  const tiles = Array.from({ length: 3000 }, () => chains(32))
  set.prepare(tiles)
  expect(set.count).toBe(2)
  expect(tiles.every(({ key }) => set.placementOf(key)?.skipped === 0)).toBe(true)
})

test('3,000 textures that are too many for the atlases all get a place, most at coarser levels', () => {
  const set = setOf(12, 2048, 52)
  const groups = Array.from({ length: 3000 }, () => chains(256))
  set.prepare(groups)
  expect(held(set, groups)).not.toContain(false)
})

test('whatever frames ask for, no two residents overlap and each has the room that its levels take', () => {
  const sides = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 3 })
  const frames = fc.array(fc.array(fc.nat(13), { maxLength: 10 }), { minLength: 6, maxLength: 12 })
  const property = fc.property(fc.array(sides, { minLength: 14, maxLength: 14 }), frames, (sizes, wanted) => {
    const set = setOf(2)
    const groups = sizes.map((each) => chains(...each))
    for (const indices of wanted) {
      const needed = indices.map((index) => groups[index])
      const residents = needed.filter(({ key }) => set.placementOf(key))
      set.prepare(needed)
      expect(held(set, residents)).not.toContain(false)

      const taken = groups.flatMap(({ key, textures }) => {
        const { atlas = 0, rects = [], skipped = 0 } = set.placementOf(key) ?? {}
        return rects.map(({ x, y }, index) => ({ atlas, x, y, ...chainSize(levelsKept(textures[index], skipped)) }))
      })
      const misplaced = taken.filter(
        (one) =>
          one.atlas >= set.count ||
          Math.max(one.x + one.width, one.y + one.height) > 100 ||
          taken.some((other) => other !== one && other.atlas === one.atlas && boxesOverlap(one, other)),
      )
      expect(misplaced).toEqual([])
    }
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})
