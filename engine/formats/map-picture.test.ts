import { expect, test } from 'vitest'
import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import { colourBytes } from '../world/colour'
import { chunkKey } from '../world/coordinates'
import { flatLandscape } from '../world/landscape/flat'
import type { Landscape } from '../world/landscape/landscape'
import type { Scenery } from '../world/scenery'
import { StreamedTerrain } from '../world/streamed-terrain'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../world/testing/snapshots'
import { drawMap } from './map-picture'

const { grass, snow } = BUILTIN_GROUNDS

async function mapOf(landscape: Landscape, side: number, scenery: Record<string, Scenery> = {}) {
  const blobs = new MemoryBlobs()
  const { terrain: root, content } = await snapshotOf(landscape, blobs)
  const terrain = await StreamedTerrain.open(root, blobs.read)
  const { width, height, data } = await drawMap(
    terrain,
    { ...content, scenery: new Map(Object.entries(scenery)) },
    side,
  )
  const at = (column: number, row: number): number[] => [...data.subarray((row * width + column) * 4).subarray(0, 3)]
  return { width, height, at, terrain }
}

test('north is up and east is right, also west and south of the origin', async () => {
  const bounds = { x: -10, y: -5, width: 20, height: 10 }
  const ground = (x: number, y: number): number => (x >= 0 && y >= 0 ? snow.code : grass.code)
  const { width, height, at } = await mapOf({ ...landscapeOf(bounds, () => 0), ground }, 20)
  expect([width, height]).toEqual([20, 10])
  expect([at(19, 0), at(0, 0), at(19, 9)]).toEqual([snow, grass, grass].map(({ colour }) => colourBytes(colour)))
})

test('a hill is lit from the north-west', async () => {
  const { at } = await mapOf(
    landscapeOf(boundsOf(20), (x, y) => -Math.hypot(x - 10, y - 10)),
    20,
  )
  expect(at(5, 5)[1]).toBeGreaterThan(at(15, 15)[1] + 40)
})

test('water is darker where it is deeper', async () => {
  const { at } = await mapOf({ ...landscapeOf(boundsOf(20), (x) => x - 10), waterLevel: 0 }, 20)
  const [deep, shallow, land] = [at(0, 5), at(9, 5), at(15, 5)]
  expect(deep[2]).toBeLessThan(shallow[2])
  expect(deep[2]).toBeGreaterThan(land[2])
})

test('a house that is placed relative to other scenery is drawn where it stands', async () => {
  const pose = { x: 10, y: 10, rotation: 0, scale: 1 }
  const scenery = { flowers: { ...pose, kind: 'flowers' }, house: { ...pose, kind: 'cottage', parent: 'flowers' } }
  const { at } = await mapOf(flatLandscape(boundsOf(40)), 40, scenery)
  expect(at(10, 29)).toEqual(colourBytes(grass.colour))
  expect(at(20, 19)).not.toEqual(colourBytes(grass.colour))
})

test('a fine map shows a house’s roof as it is turned, and its shadow', async () => {
  const house = { kind: 'farmhouse', x: 10, y: 10, rotation: 90, scale: 1 }
  const { at } = await mapOf(flatLandscape(boundsOf(20)), 80, { house })
  const isThatch = ([red, green]: number[]): boolean => red > green
  expect([at(40, 24), at(40, 52), at(22, 38)].map(isThatch)).toEqual([true, true, false])
  expect(at(22, 38)).toEqual(colourBytes(grass.colour))
  expect(at(54, 44)[1]).toBeLessThan(at(22, 38)[1] * 0.8)
})

test('a large world is mapped from coarse chunks', async () => {
  const { terrain } = await mapOf(flatLandscape(boundsOf(2048)), 32)
  expect(terrain.chunk(chunkKey(0, 0))).toBeUndefined()
  expect(terrain.residentChunks).toBe(9)
})

test('a world one tile deep still has a row of pixels', async () => {
  expect(await mapOf(flatLandscape(boundsOf(500, 1)), 50)).toMatchObject({ width: 50, height: 1 })
})
