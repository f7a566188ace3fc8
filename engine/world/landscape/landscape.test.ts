import { expect, test } from 'vitest'
import { boxContains, middleTile, type Point } from '../coordinates'
import { footingOf, type Footing } from '../footing'
import { settingsOf } from '../content'
import { MemoryBlobs } from '../testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../testing/snapshots'
import { flatLandscape } from './flat'
import { elevationLandscape } from './heightmap'
import { islandLandscape } from './island'
import { landscapeCorners, type Landscape } from './landscape'
import { startingContent } from './starting-content'

const startOf = (landscape: Landscape): Point => [...startingContent(landscape).spawns.values()][0]
const footingAt = (landscape: Landscape, { x, y }: Point): Footing =>
  footingOf(landscapeCorners(landscape, x, y), landscape.waterLevel)

test.each([
  [1, 1],
  [2, 3],
  [10, 10],
  [128, 64],
  [8192, 8192],
])('a flat world of %i × %i is dry and has a player start in its middle', (width, height) => {
  const { spawns, ...content } = startingContent(flatLandscape(boundsOf(width, height)))
  expect([...spawns.values()]).toEqual([{ kind: 'player', x: width >> 1, y: height >> 1, rotation: 0 }])
  expect(settingsOf(content).waterLevel).toBeUndefined()
})

test('the player start is moved off a middle that cannot be walked', () => {
  const cliff = landscapeOf(boundsOf(64), (x) => (x > 32 ? 50 : 0))
  expect(footingAt(cliff, middleTile(cliff.bounds))).toBe('steep')
  expect(footingAt(cliff, startOf(cliff))).toBe('firm')
})

test('an island is the same for the same seed, and another for another', async () => {
  const rootOf = async (seed: number): Promise<string> =>
    (await snapshotOf(islandLandscape(boundsOf(100), seed), new MemoryBlobs())).terrain
  expect(await rootOf(7)).toBe(await rootOf(7))
  expect(await rootOf(7)).not.toBe(await rootOf(8))
})

test.each([1, 2, 3, 4, 5])('island %i has sea at its corners and a player start on firm ground', (seed) => {
  const island = islandLandscape(boundsOf(256, 200), seed)
  const places = [{ x: 0, y: 0 }, { x: 255, y: 199 }, startOf(island)]
  expect(places.map((place) => footingAt(island, place))).toEqual(['deep', 'deep', 'firm'])
})

test('an island’s plants are of known kinds, on dry land, and the same for the same seed', () => {
  const island = islandLandscape(boundsOf(200), 7)
  const { scenery, sceneryKinds } = startingContent(island, { seed: 7, nature: 1 })
  const misplaced = [...scenery.values()].filter(
    ({ kind, x, y }) => !sceneryKinds.has(kind) || !boxContains(island.bounds, x, y) || island.height(x, y) <= 0,
  )
  expect(scenery.size).toBeGreaterThan(50)
  expect(misplaced).toEqual([])
  expect([...startingContent(island, { seed: 7, nature: 1 }).scenery.values()]).toEqual([...scenery.values()])
})

test('a heightmap’s first row becomes the north edge, a sample to a corner', () => {
  const samples = Uint16Array.of(65535, 1, 2, 3, 4, 0)
  const { bounds, height } = elevationLandscape(3, 2, samples, (sample) => sample - 1)
  expect(bounds).toEqual(boundsOf(2, 1))
  expect([height(0, 1), height(2, 1), height(0, 0), height(2, 0)]).toEqual([65534, 1, 2, -1])
})
