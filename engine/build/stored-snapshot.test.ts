import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chunkKey } from '../world/coordinates'
import { flatLandscape } from '../world/landscape/flat'
import { StoredTerrain } from '../world/stored-terrain'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../world/testing/snapshots'
import { changedChunks, changedObjects } from './snapshot-changes'
import { SnapshotWriter, storeSnapshot } from './snapshot-writer'
import { StoredSnapshot } from './stored-snapshot'

const oak = (x: number) => ({ kind: 'oak', x, y: 0, rotation: 0, scale: 1 })

async function wood(trees: number) {
  const blobs = new MemoryBlobs()
  const flat = await snapshotOf(flatLandscape(boundsOf(8)), blobs)
  const scenery = new Map(Array.from({ length: trees }, (_, index) => [`tree${index}`, oak(index)]))
  const snapshot = { ...flat, content: { ...flat.content, scenery } }
  const store = async () => StoredSnapshot.open(await storeSnapshot(snapshot, blobs.write), blobs.read)
  return { blobs, scenery, snapshot, store }
}

test('a snapshot reads back as it was stored', async () => {
  const { snapshot, store } = await wood(1500)
  expect(await (await store()).load()).toEqual(snapshot)
})

test('the same content has the same hash, whatever edits led to it', async () => {
  const edits = fc.array(fc.array(fc.tuple(fc.integer({ min: 505, max: 516 }), fc.option(fc.nat(3)))), { maxLength: 4 })
  const property = fc.asyncProperty(edits, async (rounds) => {
    const { blobs, scenery, snapshot, store } = await wood(512)
    const writer = new SnapshotWriter()
    for (const round of rounds) {
      for (const [number, x] of round) {
        if (x === null) scenery.delete(`tree${number}`)
        else scenery.set(`tree${number}`, oak(x))
        writer.note('scenery', [`tree${number}`])
      }
      expect(await writer.write(snapshot, blobs.write)).toBe((await store()).hash)
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 12 })
})

test('one moved tree among thousands is found by reading two buckets', async () => {
  const { blobs, scenery, store } = await wood(3000)
  const before = await store()
  scenery.set('tree7', oak(-1))
  const after = await store()
  blobs.reads.length = 0
  expect(await changedObjects(before, after)).toEqual([
    { collection: 'scenery', id: 'tree7', before: oak(7), after: oak(-1) },
  ])
  expect(blobs.reads).toHaveLength(2)
})

test('a tree that makes the buckets split is the only change', async () => {
  const { scenery, store } = await wood(512)
  const before = await store()
  scenery.set('new', oak(1))
  expect(await changedObjects(before, await store())).toEqual([{ collection: 'scenery', id: 'new', after: oak(1) }])
})

test('only the chunk with a raised corner has changed', async () => {
  const blobs = new MemoryBlobs()
  const [level, raised] = await Promise.all(
    [0, 2].map(async (rise) => {
      const land = landscapeOf(boundsOf(130), (x, y) => (x === 70 && y === 3 ? 1 + rise : 1))
      return StoredTerrain.open((await snapshotOf(land, blobs)).terrain, blobs.read)
    }),
  )
  expect(await changedChunks(level, raised)).toEqual([chunkKey(1, 0)])
})
