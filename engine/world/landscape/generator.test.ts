import { expect, test } from 'vitest'
import { BUILTIN_GROUNDS } from '../builtin-grounds'
import { chunkFormat } from '../chunk'
import { hashBlob } from '../blobs'
import { chunkKey, chunksIn, cornersOf, type Box } from '../coordinates'
import { footingOf } from '../footing'
import { StoredTerrain } from '../stored-terrain'
import { MemoryBlobs } from '../testing/memory-blobs'
import { boundsOf, snapshotOf } from '../testing/snapshots'
import { landscapeFrom } from './landforms'
import { landscapeChunk, landscapeCorners, type Landscape } from './landscape'
import { plantNature, wildPlants } from './nature'
import { defaultRecipe, recipeSchema, type Landform, type Recipe } from './recipe'
import { startingContent } from './starting-content'

const SHAPED = ['island', 'hills', 'mountains'] as const
const ACROSS_ZERO = { x: -40, y: -30, width: 80, height: 70 }

const make = (landform: Landform, knobs: Partial<Recipe> = {}, bounds = boundsOf(256)): Landscape =>
  landscapeFrom({ recipe: { ...defaultRecipe(landform, 3), ...knobs }, bounds })

function samples(side: number, step: number, read: (x: number, y: number) => number): number[] {
  const count = Math.floor(side / step)
  return Array.from({ length: count * count }, (_, at) => read((at % count) * step, Math.floor(at / count) * step))
}

test.each(SHAPED)('%s gives the same chunks in any order', (landform) => {
  const keys = chunksIn(cornersOf(ACROSS_ZERO))
  const hashesIn = (order: number[]): string[] => {
    const landscape = make(landform, {}, ACROSS_ZERO)
    return order.map((key) => hashBlob(chunkFormat.encode(landscapeChunk(landscape, key))))
  }
  expect(hashesIn(keys.toReversed()).toReversed()).toEqual(hashesIn(keys))
  expect(new Set(hashesIn(keys)).size).toBe(keys.length)
})

/** A stored world grows from its recipe, and the rendering benchmark is measured on these. */
test.each([
  ['island', -25512477],
  ['hills', 62349417],
] as const)('the heights of a default %s never change', (landform, millimetres) => {
  const { height } = make(landform)
  expect(samples(1024, 16, height).reduce((sum, metres) => sum + Math.round(metres * 1000), 0)).toBe(millimetres)
})

test('a coarse chunk for a preview is the one that the stored world has', async () => {
  const [landscape, blobs] = [make('mountains', {}, ACROSS_ZERO), new MemoryBlobs()]
  const stored = await StoredTerrain.open((await snapshotOf(landscape, blobs)).terrain, blobs.read)
  const key = chunkKey(-1, -1, 3)
  expect(landscapeChunk(landscape, key)).toEqual(await stored.read(key))
})

test.each([
  [{ grass: 52, 'forest-floor': 29, meadow: 19 }],
  [{ dirt: 1, grass: 9 }],
  [{ mud: 0, field: 3, meadow: 1 }],
  [{ grass: 30, dirt: 5, mud: 25, field: 10, meadow: 20, cobbles: 10 }],
])('the weights %j come out as shares of the lowland', (weights) => {
  const grounds = Object.entries(weights).map(([id, weight]) => ({ id, weight }))
  const total = grounds.reduce((sum, { weight }) => sum + weight, 0)
  const { ground } = make('hills', { grounds })
  const codes = samples(2000, 20, (x, y) => ground(x, y, 10, 0))
  for (const { id, weight } of grounds) {
    const { code } = BUILTIN_GROUNDS[id as keyof typeof BUILTIN_GROUNDS]
    expect(Math.abs(codes.filter((each) => each === code).length / codes.length - weight / total)).toBeLessThan(0.025)
  }
})

test('beaches, cliffs and snow come on top of the weighted ground', () => {
  const { ground } = make('island', { grounds: [{ id: 'mud', weight: 1 }] })
  const { sand, mud, rock, snow } = BUILTIN_GROUNDS
  expect([ground(9, 9, 0, 0), ground(9, 9, 5, 0), ground(9, 9, 5, 2), ground(9, 9, 40, 0)]).toEqual(
    [sand, mud, rock, snow].map(({ code }) => code),
  )
})

test.each(SHAPED)('each knob does to %s what it says', (landform) => {
  const heights = (knobs: Partial<Recipe>): number[] => {
    const { height } = make(landform, knobs)
    return [80, 130, 180].flatMap((y) => Array.from({ length: 160 }, (_, x) => height(50 + x, y)))
  }
  const bumpiness = (line: number[]): number =>
    line.reduce((sum, each, at) => (at % 160 < 2 ? sum : sum + Math.abs(each - 2 * line[at - 1] + line[at - 2])), 0)
  const usual = heights({})
  expect(Math.max(...heights({ relief: 2 }))).toBeGreaterThan(Math.max(...usual) * 1.5)
  expect(bumpiness(heights({ roughness: 1 }))).toBeGreaterThan(bumpiness(usual) * 1.1)
  expect(bumpiness(heights({ featureSize: 0.5 }))).toBeGreaterThan(bumpiness(usual) * 1.1)
})

test.each([1, 2, 3])(
  'mountains of seed %i have high peaks, and valleys that lead from the start to the edge',
  (seed) => {
    const landscape = make('mountains', { seed })
    const [start] = startingContent(landscape).spawns.values()
    const [open, seen] = [[[start.x, start.y]], new Set<string>()]
    const isAtEdge = (tile: number[]): boolean => tile.some((along) => along === 0 || along === 255)
    while (open.length > 0 && !isAtEdge(open.at(-1)!)) {
      const [x, y] = open.pop()!
      for (const [east, north] of [
        [x + 1, y],
        [x - 1, y],
        [x, y + 1],
        [x, y - 1],
      ])
        // prettier-ignore
        if (seen.size < seen.add(`${east} ${north}`).size && footingOf(landscapeCorners(landscape, east, north), undefined) === 'firm')
        open.push([east, north])
    }
    expect(open.length).toBeGreaterThan(0)
    expect(Math.max(...samples(512, 16, landscape.height))).toBeGreaterThan(60)
  },
)

const plantsOn = (bounds: Box, nature = 1): ReturnType<typeof plantNature> =>
  plantNature(
    make('hills', {}, bounds),
    { seed: 3, nature },
    startingContent(make('flat', {}, { ...boundsOf(2), x: 900 })),
  )

test('two halves are planted just as the whole is', () => {
  const halves = [plantsOn({ ...ACROSS_ZERO, width: 32 }), plantsOn({ ...ACROSS_ZERO, x: -8, width: 48 })]
  expect(halves.map(({ size }) => size > 10)).toEqual([true, true])
  expect(new Map([...halves[0], ...halves[1]])).toEqual(plantsOn(ACROSS_ZERO))
})

test('half the density plants about half as much', () => {
  expect(plantsOn(boundsOf(200), 0.5).size / plantsOn(boundsOf(200)).size).toBeCloseTo(0.5, 1)
})

test('a plant that is changed, or carries something, is no longer wild', () => {
  const scenery = plantsOn(ACROSS_ZERO)
  const [[moved, plant], [carrier], ...others] = scenery
  scenery.set(moved, { ...plant, rotation: plant.rotation + 1 }).set('nest', { ...plant, parent: carrier })
  expect([...wildPlants(scenery)]).toEqual(others)
})

test.each([
  [[], 'one ground type needs a weight above 0'],
  [[{ id: 'mud', weight: 0 }], 'one ground type needs a weight above 0'],
  [[{ id: 'mud', weight: 1 }, { id: 'mud', weight: 2 }], 'a ground type is listed twice'], // prettier-ignore
])('the ground types %j are refused', (grounds, message) => {
  expect(recipeSchema.safeParse({ ...defaultRecipe('hills', 1), grounds }).error?.issues).toMatchObject([{ message }])
})
