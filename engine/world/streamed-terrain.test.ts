import { expect, test } from 'vitest'
import { chunkKey, chunkKeyAt, chunksIn, TOP_LEVEL } from './coordinates'
import { flatLandscape } from './landscape/flat'
import type { Landscape } from './landscape/landscape'
import { StreamedTerrain } from './streamed-terrain'
import { cornerHeight } from './terrain'
import { MemoryBlobs } from './testing/memory-blobs'
import { boundsOf, chunksOfEveryLevel, landscapeOf, snapshotOf } from './testing/snapshots'

const BOUNDS = boundsOf(200, 100)
const SLOPE = landscapeOf(BOUNDS, (x, y) => x + y / 1000)

async function stream(landscape: Landscape, blobs = new MemoryBlobs()): Promise<StreamedTerrain> {
  return StreamedTerrain.open((await snapshotOf(landscape, blobs)).terrain, blobs.read)
}

test('every level holds the same height at the corners that it keeps, west of zero too', async () => {
  const bounds = { x: -100, y: -40, width: 200, height: 100 }
  const terrain = await stream({ ...SLOPE, bounds })
  await terrain.load(chunksOfEveryLevel(bounds))
  for (let level = 0; level <= TOP_LEVEL; level++)
    expect([cornerHeight(terrain, -80, -32, level), cornerHeight(terrain, 96, 48, level)]).toEqual([-80_032, 96_048])
})

test('one chunk costs its root, its page and itself, however often it is asked for', async () => {
  const blobs = new MemoryBlobs()
  const terrain = await stream(SLOPE, blobs)
  await Promise.all([terrain.load([chunkKey(1, 1)]), terrain.load([chunkKey(1, 1)])])
  await terrain.load([chunkKey(1, 1)])
  expect(blobs.reads).toHaveLength(3)
  expect(terrain.chunk(chunkKey(0, 0))).toBeUndefined()
})

test('a new root fetches only the chunks that differ', async () => {
  const blobs = new MemoryBlobs()
  const terrain = await stream(SLOPE, blobs)
  await terrain.load(chunksIn(BOUNDS))
  const spiked = landscapeOf(BOUNDS, (x, y) => (x === 70 && y === 10 ? 500 : SLOPE.height(x, y)))
  const { terrain: root } = await snapshotOf(spiked, blobs)
  blobs.reads.length = 0
  terrain.show(root, [])
  await terrain.catchUp()
  expect([blobs.reads.length, cornerHeight(terrain, 70, 10)]).toEqual([3, 500_000])
})

test('a chunk that could not be fetched is fetched at the next asking', async () => {
  const blobs = new MemoryBlobs()
  const terrain = await stream(SLOPE, blobs)
  blobs.reachable = false
  await expect(terrain.load([chunkKeyAt(5, 0)])).rejects.toThrow('cannot be read')
  blobs.reachable = true
  await terrain.load([chunkKeyAt(5, 0)])
  expect(cornerHeight(terrain, 5, 0)).toBe(5000)
})

test('memory stays bounded, and never at the cost of a chunk that is being asked for', async () => {
  const bounds = boundsOf(4096)
  const terrain = await stream(flatLandscape(bounds))
  const [first, ...rest] = chunksIn(bounds)
  await terrain.load([first])
  for (const key of rest) await terrain.load([first, key])
  expect(terrain.chunk(first)).toBeDefined()
  expect(terrain.residentChunks).toBeLessThanOrEqual(1000)
})

test('a root that has been fetched is used even if a newer one has come meanwhile', async () => {
  const blobs = new MemoryBlobs()
  const rootAt = async (metres) =>
    (
      await snapshotOf(
        landscapeOf(BOUNDS, () => metres),
        blobs,
      )
    ).terrain
  const [first, second, third] = [await rootAt(1), await rootAt(2), await rootAt(3)]
  const terrain = await StreamedTerrain.open(first, blobs.read)
  await terrain.load([chunkKeyAt(5, 5)])
  const box = { x: 5, y: 5, width: 1, height: 1 }
  const raise = (id) => ({ id, stamp: id, client: 1, patch: { kind: 'add', box, deltas: Int32Array.of(1000) } })
  blobs.stored.delete(third)
  terrain.show(first, [raise(1)])
  terrain.show(second, [raise(2)])
  terrain.show(third, [])
  await expect(terrain.catchUp()).rejects.toThrow('cannot be read')
  expect([cornerHeight(terrain, 6, 6), cornerHeight(terrain, 5, 5)]).toEqual([2000, 3000])
})
