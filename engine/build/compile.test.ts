import { expect, test } from 'vitest'
import type { Hash } from '../world/blobs'
import { COLLECTION_NAMES, type Content, type Snapshot } from '../world/content'
import { chunkKeyAt } from '../world/coordinates'
import type { Scenery } from '../world/scenery'
import type { Spawn } from '../world/spawn'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../world/testing/snapshots'
import { compile } from './compile'
import { manifestFormat, type Manifest } from './manifest'
import { loadWorldChange, serverPartFormat, type ServerPart } from './server-part'

const oak = (x: number, y: number): Scenery => ({ kind: 'oak', x, y, rotation: 0, scale: 1 })
const WOLF: Spawn = { kind: 'wolf', x: 20, y: 20, rotation: 0 }

interface Built extends Manifest {
  hash: Hash
  part: ServerPart
}

const blobs = new MemoryBlobs()

async function world(content: Partial<Content> = {}, slope = 0.1): Promise<Snapshot> {
  const snapshot = await snapshotOf(
    landscapeOf(boundsOf(130, 70), (x) => x * slope),
    blobs,
  )
  return { ...snapshot, content: { ...snapshot.content, ...content } }
}

async function build(snapshot: Snapshot): Promise<Built> {
  const hash = await compile(snapshot, blobs.read, blobs.write)
  const manifest = manifestFormat.decode(await blobs.read(hash))
  return { hash, ...manifest, part: serverPartFormat.decode(await blobs.read(manifest.server)) }
}

test('a snapshot gives the same bytes in whatever order its objects and their fields were made', async () => {
  const snapshot = await world({
    scenery: new Map(Object.entries({ a: oak(1, 1), b: oak(2, 2), c: oak(100, 1) })),
    spawns: new Map(Object.entries({ a: WOLF, b: { ...WOLF, kind: 'player' }, c: { ...WOLF, kind: 'player', x: 1 } })),
  })
  const backwards = COLLECTION_NAMES.map((name) => {
    const objects = [...snapshot.content[name]].reverse()
    return [name, new Map(objects.map(([id, value]) => [id, Object.fromEntries(Object.entries(value).reverse())]))]
  })
  const again = await build({ ...snapshot, content: Object.fromEntries(backwards) })
  expect(again.hash).toBe((await build(snapshot)).hash)
})

test('the client part holds nothing of spawns', async () => {
  const [empty, wolves] = [await build(await world()), await build(await world({ spawns: new Map([['a', WOLF]]) }))]
  expect(wolves.client).toBe(empty.client)
  expect(wolves.server).not.toBe(empty.server)
})

test('the server part holds nothing of heights or scenery but what can be walked', async () => {
  const plain = await build(await world({ scenery: new Map([['a', oak(1, 1)]]) }))
  const other = await build(await world({ scenery: new Map([['b', { ...oak(1, 1), kind: 'pine' }]]) }, 0.5))
  expect(other.server).toBe(plain.server)
  expect(other.client).not.toBe(plain.client)
})

test('a spawn’s own traits are built with it, and a spawn of a missing kind is left out', async () => {
  const spawns = new Map(Object.entries({ a: { ...WOLF, name: 'Fang', range: 0 }, b: { ...WOLF, kind: 'gone' } }))
  const { spawns: creatures } = (await build(await world({ spawns }))).part.gameplay
  expect(Object.values(creatures)).toMatchObject([{ kind: 'wolf', name: 'Fang', range: 0 }])
})

test('a world with no player start and no kind for players can still be joined in its middle', async () => {
  const { part } = await build(await world({ spawns: new Map(), entityKinds: new Map() }))
  expect(part.gameplay.playerStarts).toMatchObject([{ x: 65, y: 35, kind: 'player' }])
})

test('moving to the next build loads only the chunks that differ', async () => {
  const running = await build(await world())
  const next = await build(await world({ scenery: new Map([['a', oak(100, 10)]]) }))
  const { tiles } = await loadWorldChange(next.part, blobs.read, running.part)
  expect(tiles.map(([key]) => key)).toEqual([chunkKeyAt(100, 10)])
})
