import { afterEach, expect, test, vi } from 'vitest'
import type { Hash } from '../world/blobs'
import { chunkKey, chunksIn, type ChunkKey } from '../world/coordinates'
import { heightAt } from '../world/terrain'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../world/testing/snapshots'
import { clientPartFormat, sceneryChunkFormat } from './client-part'
import { PublishedWorld } from './published-world'

const BOUNDS = boundsOf(120, 40)
const [WEST, EAST] = chunksIn(BOUNDS)

interface Release {
  /** The kind of the one piece of scenery in each chunk. */
  kinds?: [ChunkKey, string][]
  /** Of corner (100, 10). */
  peak?: number
  timeOfDay?: number
}

async function publish(blobs: MemoryBlobs, { kinds = [], peak = 1, timeOfDay = 10 }: Release): Promise<Hash> {
  const landscape = landscapeOf(BOUNDS, (x, y) => (x === 100 && y === 10 ? peak : x / 10))
  const { terrain, content } = await snapshotOf(landscape, blobs)
  const hashes = new Map<string, Hash>()
  for (const kind of new Set(kinds.map(([, kind]) => kind)))
    hashes.set(
      kind,
      await blobs.write(sceneryChunkFormat.encode([{ id: 'a', kind, x: 1, y: 1, rotation: 0, scale: 1 }])),
    )
  const scenery = new Map(kinds.map(([key, kind]) => [key, hashes.get(kind)!]))
  const settings = new Map([['world', { ...content.settings.get('world')!, timeOfDay }]])
  return blobs.write(clientPartFormat.encode({ terrain, scenery, content: { ...content, settings } }))
}

async function open(release: Release): Promise<[PublishedWorld, MemoryBlobs]> {
  vi.useFakeTimers()
  const blobs = new MemoryBlobs()
  return [await PublishedWorld.open(await publish(blobs, release), blobs.read), blobs]
}

const kindNow = (world: PublishedWorld, key: ChunkKey) => world.scenery.inChunk(key)[0]?.kind

async function kindOnceFetched(world: PublishedWorld, key: ChunkKey): Promise<string | undefined> {
  kindNow(world, key)
  await vi.advanceTimersByTimeAsync(0)
  return kindNow(world, key)
}

afterEach(() => vi.useRealTimers())

test('opening fetches the client part and the terrain’s root, and no chunk', async () => {
  const [, blobs] = await open({ kinds: [[WEST, 'oak']] })
  expect(blobs.reads).toHaveLength(2)
})

test('a new release fetches only the terrain chunk that changed', async () => {
  const [world, blobs] = await open({})
  await world.terrain.load([WEST, EAST])
  const west = world.terrain.chunk(WEST)
  const next = await publish(blobs, { peak: 50 })
  blobs.reads.length = 0
  await world.moveTo(next)
  expect(heightAt(world.terrain, 100, 10)).toBe(50)
  expect(world.terrain.chunk(WEST)).toBe(west)
  // The client part, the root, one page and one chunk.
  expect(blobs.reads).toHaveLength(4)
})

test('a new release fetches only the scenery that changed, and shows the old until it is here', async () => {
  const [world, blobs] = await open({
    kinds: [
      [WEST, 'oak'],
      [EAST, 'pine'],
    ],
  })
  await kindOnceFetched(world, WEST)
  await kindOnceFetched(world, EAST)
  await world.moveTo(
    await publish(blobs, {
      kinds: [
        [WEST, 'oak'],
        [EAST, 'palm'],
      ],
    }),
  )
  blobs.reads.length = 0
  expect([kindNow(world, WEST), kindNow(world, EAST)]).toEqual(['oak', 'pine'])
  expect(await kindOnceFetched(world, EAST)).toBe('palm')
  expect(blobs.reads).toHaveLength(1)
})

test('only the collections that a release changed get a new revision', async () => {
  const [world, blobs] = await open({})
  await world.moveTo(await publish(blobs, { timeOfDay: 20 }))
  expect(world.revisions).toEqual({
    settings: 1,
    grounds: 0,
    models: 0,
    renderables: 0,
    sceneryKinds: 0,
    items: 0,
    skills: 0,
  })
})

test('of two releases in quick succession, the later is shown even if the earlier arrives last', async () => {
  const blobs = new MemoryBlobs()
  const [first, slow, last] = [
    await publish(blobs, {}),
    await publish(blobs, { timeOfDay: 1 }),
    await publish(blobs, { timeOfDay: 2 }),
  ]
  let arrive!: () => void
  const delay = new Promise<void>((resolve) => (arrive = resolve))
  const world = await PublishedWorld.open(first, async (hash) => (hash === slow && (await delay), blobs.read(hash)))
  const moving = world.moveTo(slow)
  await world.moveTo(last)
  arrive()
  await moving
  expect(world.content.settings.get('world')!.timeOfDay).toBe(2)
})

test('scenery that fails to arrive is asked for again, and the old stays meanwhile', async () => {
  const [world, blobs] = await open({ kinds: [[WEST, 'oak']] })
  await kindOnceFetched(world, WEST)
  await world.moveTo(await publish(blobs, { kinds: [[WEST, 'palm']] }))
  blobs.reachable = false
  await kindOnceFetched(world, WEST)
  blobs.reachable = true
  await vi.runAllTimersAsync()
  expect(kindNow(world, WEST)).toBe('oak')
  expect(await kindOnceFetched(world, WEST)).toBe('palm')
})

test('a view of 3,000 chunks of scenery fetches each of them once', async () => {
  const keys = Array.from({ length: 3000 }, (_, index) => chunkKey(index % 60, Math.floor(index / 60)))
  const [world, blobs] = await open({ kinds: keys.map((key) => [key, 'oak']) })
  blobs.reads.length = 0
  for (let frame = 0; frame < 2; frame++) for (const key of keys) kindNow(world, key)
  expect(blobs.reads.length).toBe(3000)
})
