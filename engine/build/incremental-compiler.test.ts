import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Hash } from '../world/blobs'
import type { SceneryKind } from '../world/catalog'
import { settingsOf, type Content, type Snapshot } from '../world/content'
import type { Box, Point } from '../world/coordinates'
import type { Scenery } from '../world/scenery'
import { SETTINGS_ID } from '../world/settings'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../world/testing/snapshots'
import { clientPartFormat } from './client-part'
import { compile, COMPILER_VERSION } from './compile'
import { IncrementalCompiler, type EarlierBuild } from './incremental-compiler'
import { manifestFormat } from './manifest'
import { serverPartFormat } from './server-part'
import { storeSnapshot } from './snapshot-writer'
import { StoredSnapshot } from './stored-snapshot'

const blobs = new MemoryBlobs()
const piece = (kind: string, x: number, y: number): Scenery => ({ kind, x, y, rotation: 0, scale: 1 })

/** Flat, but for a spike at each of these corners. */
const land = (bounds: Box, spikes: Point[] = []): Promise<Snapshot> =>
  snapshotOf(
    landscapeOf(bounds, (x, y) => (spikes.some((spike) => spike.x === x && spike.y === y) ? 9 : 1)),
    blobs,
  )

function withObject(snapshot: Snapshot, name: keyof Content, id: string, value: object | undefined): Snapshot {
  const objects = new Map<string, object>(snapshot.content[name])
  if (value) objects.set(id, value)
  else objects.delete(id)
  return { ...snapshot, content: { ...snapshot.content, [name]: objects } }
}

const kindLike = ({ content }: Snapshot, side: number, deck?: number): SceneryKind => ({
  ...content.sceneryKinds.get('oak')!,
  footprint: { width: side, height: side, tiles: deck === undefined ? 'blocked' : 'open' },
  deck,
})

async function build(
  world: Snapshot,
  earlier?: EarlierBuild,
  compiler = new IncrementalCompiler(),
): Promise<EarlierBuild & { written: number; read: Hash[] }> {
  const snapshot = await storeSnapshot(world, blobs.write)
  let written = 0
  blobs.reads.length = 0
  const write = (bytes: Uint8Array): Promise<Hash> => (written++, blobs.write(bytes))
  const hash = await compiler.build(snapshot, earlier, { read: blobs.read, write })
  return { snapshot, hash, written, read: [...blobs.reads] }
}

// On and beside the seams of chunks, where a change reaches into the next.
const place = fc.record({ x: fc.constantFrom(-1, 0, 20, 63, 64, 65, 128), y: fc.constantFrom(0, 63, 64) })
const id = fc.constantFrom('a', 'b', 'c', 'd')
const maybe = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> => fc.option(value, { nil: undefined, freq: 3 })
type Edit = (world: Snapshot) => Snapshot | Promise<Snapshot>
const BOUNDS = [boundsOf(140, 70), boundsOf(140, 70), boundsOf(100, 64), { x: -10, y: 0, width: 160, height: 70 }]

const edit = fc.oneof<fc.Arbitrary<Edit>[]>(
  fc
    .tuple(fc.constantFrom(...BOUNDS), fc.array(place, { maxLength: 2 }))
    .map(([bounds, spikes]) => async (world) => ({ ...world, terrain: (await land(bounds, spikes)).terrain })),
  ...[0, 1, 2].map(() =>
    fc.tuple(id, maybe(place), fc.constantFrom('oak', 'hall', 'camp'), maybe(id)).map(
      ([id, at, kind, parent]): Edit =>
        (world) =>
          withObject(world, 'scenery', id, at && { ...piece(kind, at.x, at.y), parent }),
    ),
  ),
  maybe(place).map(
    (at) => (world) => withObject(world, 'prefabs', 'camp', at && { name: 'Camp', parts: [piece('hall', at.x, at.y)] }),
  ),
  fc.tuple(maybe(fc.constantFrom(1, 9)), maybe(fc.constant(1))).map(
    ([side, deck]) =>
      (world) =>
        withObject(world, 'sceneryKinds', 'hall', side ? kindLike(world, side, deck) : undefined),
  ),
  fc
    .constantFrom(0, 5)
    .map(
      (waterLevel) => (world) =>
        withObject(world, 'settings', SETTINGS_ID, { ...settingsOf(world.content), waterLevel }),
    ),
  place.map((at) => (world) => withObject(world, 'spawns', 'w', { kind: 'wolf', ...at, rotation: 0 })),
)

test('after any edits, on any earlier build, and with or without a restart, the bytes are those of a build from nothing', async () => {
  const flat = await land(BOUNDS[0])
  const start = withObject(
    withObject(flat, 'sceneryKinds', 'hall', kindLike(flat, 9)),
    'scenery',
    'a',
    piece('hall', 63, 63),
  )
  const step = fc.record({ edit, restart: fc.boolean(), back: fc.constantFrom(1, 1, 2) })
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 8 }), async (steps) => {
      let [world, compiler] = [start, new IncrementalCompiler()]
      const builds = [await build(world, undefined, compiler)]
      for (const { edit, restart, back } of steps) {
        world = await edit(world)
        if (restart) compiler = new IncrementalCompiler()
        builds.push(await build(world, builds.at(-back), compiler))
        expect(builds.at(-1)!.hash).toBe(await compile(world, blobs.read, blobs.write))
      }
    }),
    { seed: 7, numRuns: 15 },
  )
})

const WIDE = boundsOf(1024, 64)
const wooded = async (spikes?: Point[]): Promise<Snapshot> =>
  withObject(await land(WIDE, spikes), 'scenery', 'a', piece('oak', 30, 30))
/** The manifest and the two parts. */
const ALWAYS_WRITTEN = 3

test('a stroke compiles its own chunk and the one west of it, and reads none of the snapshot’s scenery', async () => {
  const first = await build(await wooded())
  const second = await build(await wooded([{ x: 100, y: 9 }]), first)
  expect([first.written, second.written]).toEqual([ALWAYS_WRITTEN + 16 + 1, ALWAYS_WRITTEN + 2])
  expect(second.read).not.toContain((await StoredSnapshot.open(second.snapshot, blobs.read)).bucketsOf('scenery')[0])
})

test('a new tree compiles only the chunks within reach of it, and a kind that nothing uses compiles none', async () => {
  const world = await wooded()
  const first = await build(world)
  const tree = await build(withObject(world, 'scenery', 'b', piece('oak', 500, 9)), first)
  expect(tree.written).toBeLessThanOrEqual(ALWAYS_WRITTEN + 1 + 5)
  expect((await build(withObject(world, 'sceneryKinds', 'hall', kindLike(world, 9)), first)).written).toBe(
    ALWAYS_WRITTEN,
  )
})

test('nothing is taken from an earlier build that is damaged', async () => {
  const first = await build(withObject(await wooded(), 'scenery', 'b', piece('oak', 700, 7)))
  const { server } = manifestFormat.decode(await blobs.read(first.hash))
  blobs.stored.get(server)![100] ^= 1
  const world = withObject(await wooded(), 'scenery', 'b', piece('oak', 7, 7))
  expect((await build(world, first)).hash).toBe(await compile(world, blobs.read, blobs.write))
})

test('chunks are built as they were when COMPILER_VERSION was last raised', async () => {
  let world = await snapshotOf(
    landscapeOf(boundsOf(40), (x, y) => (x * y) / 20 - 4),
    blobs,
  )
  world = withObject(world, 'settings', SETTINGS_ID, { ...settingsOf(world.content), waterLevel: 0 })
  world = withObject(
    withObject(world, 'sceneryKinds', 'hall', kindLike(world, 4)),
    'sceneryKinds',
    'pier',
    kindLike(world, 3, 1),
  )
  world = withObject(world, 'scenery', 'a', { ...piece('hall', 12, 12), rotation: 30, scale: 1.5 })
  world = withObject(world, 'scenery', 'b', { ...piece('pier', -9, -3), parent: 'a' })
  const { server, client } = manifestFormat.decode(await blobs.read((await build(world)).hash))
  const chunks = [
    ...serverPartFormat.decode(await blobs.read(server)).tiles.values(),
    ...clientPartFormat.decode(await blobs.read(client)).scenery.values(),
  ]
  expect([COMPILER_VERSION, ...chunks.map((hash) => hash.slice(0, 12))]).toMatchInlineSnapshot(`
    [
      1,
      "cddfafc65157",
      "2e3fc50533c2",
    ]
  `)
})
