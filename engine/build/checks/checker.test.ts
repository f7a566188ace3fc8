import fc from 'fast-check'
import { expect, test } from 'vitest'
import { goalAt } from '../../nav/goal'
import { Navigator } from '../../nav/navigator'
import { TileMap, type Mover } from '../../nav/tile-map'
import { createChunk } from '../../world/chunk'
import { boxAround, chunksIn, cornersOf, type Box } from '../../world/coordinates'
import { foldChunk, type LanePatch } from '../../world/fold'
import { landscapeFrom } from '../../world/landscape/landforms'
import { defaultRecipe, recipeSchema } from '../../world/landscape/recipe'
import { startingContent } from '../../world/landscape/starting-content'
import { seededRandom } from '../../world/random'
import { SceneryIndex } from '../../world/scenery-index'
import { StreamedTerrain } from '../../world/streamed-terrain'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { boundsOf, landscapeOf, snapshotOf } from '../../world/testing/snapshots'
import { writeTerrain } from '../../world/write-terrain'
import { compileTiles } from '../compile-tiles'
import { storeSnapshot } from '../snapshot-writer'
import { Checker, checkSnapshot, objectsOf } from './checker'
import { Ground } from './ground/ground'
import { Territory } from './ground/territory'
import { SnapshotChecker } from './snapshot-checker'
import { DrawnWorld } from './testing/drawn-world'

const finderIn = (blobs: MemoryBlobs) => (hash: string) => blobs.read(hash)

test.each(
  recipeSchema.shape.landform.options.flatMap((template) => [16, 160].map((side) => [template, side] as const)),
)('a new %s world of %i tiles has no problems', async (template, side) => {
  const blobs = new MemoryBlobs()
  const recipe = { ...defaultRecipe(template, side), nature: 1 }
  const landscape = landscapeFrom({ recipe, bounds: boundsOf(side) })
  const snapshot = { ...(await snapshotOf(landscape, blobs)), content: startingContent(landscape, recipe) }
  expect(await checkSnapshot(snapshot, finderIn(blobs))).toEqual([])
})

test('a territory, explored as it is asked about, holds what the game’s navigator can reach', async () => {
  const blobs = new MemoryBlobs()
  const bounds = { x: -70, y: -10, width: 200, height: 140 }
  const random = seededRandom(4)
  const height = (x: number, y: number): number => 9 * Math.sin(x / 5 + Math.sin(y / 9)) * Math.sin(y / 6.5)
  const { terrain: root, content } = await snapshotOf(landscapeOf(bounds, height), blobs)
  const sources = { terrain: await StreamedTerrain.open(root, blobs.read), scenery: new SceneryIndex(content), content }
  await sources.terrain.load(chunksIn(cornersOf(bounds)))
  const tiles = new TileMap(bounds)
  for (const key of chunksIn(bounds)) tiles.setChunk(key, compileTiles(key, sources))
  const navigator = new Navigator(tiles)
  const anywhere = () => ({
    x: bounds.x + Math.floor(random() * bounds.width),
    y: bounds.y + Math.floor(random() * bounds.height),
  })

  const answers = new Set<boolean>()
  for (const side of [1, 2, 3, 4, 5, 6]) {
    const mover: Mover = { width: side, height: 1 + (side % 3), movement: 'walk' }
    const ground = new Ground(sources)
    const territory = new Territory(ground.waysOf(mover))
    const starts = []
    for (let round = 0; round < 2; round++) {
      starts.push((await ground.arrival(mover, anywhere()))!)
      await territory.startAt(starts.at(-1)!)
      for (let question = 0; question < 150; question++) {
        const place = anywhere()
        const expected = starts.some((start) => navigator.canReach(mover, start, goalAt(place)))
        expect(await territory.reaches(boxAround(place, 0))).toBe(expected)
        if (tiles.canStand(mover, place.x, place.y)) answers.add(expected)
      }
    }
  }
  expect(answers.size).toBe(2)
})

/** Around the corner where four chunks meet. */
const near = fc.integer({ min: 56, max: 72 })
const point = fc.record({ x: near, y: near })
const id = fc.constantFrom('a', 'b', 'c', 'd')
const piece = { x: near, y: near, rotation: fc.constantFrom(0, 30, 90), scale: fc.constantFrom(1, 1, 3) }
const kind = fc.constantFrom('oak', 'tower', 'cottage', 'footbridge', 'pen', 'elm')
const offset = fc.integer({ min: -3, max: 3 })
const object = fc.oneof(
  fc.tuple(fc.constant('scenery' as const), id, fc.record({ kind, ...piece })),
  fc.tuple(fc.constant('scenery' as const), id, fc.record({ kind, ...piece, x: offset, y: offset, parent: id })),
  fc.tuple(
    fc.constant('spawns' as const),
    id,
    fc.record(
      {
        kind: fc.constantFrom('player', 'farmer', 'troll', 'pelt'),
        x: near,
        y: near,
        rotation: fc.constant(0),
        route: id,
        waveEvery: fc.constant(9),
      },
      { requiredKeys: ['kind', 'x', 'y', 'rotation'] },
    ),
  ),
  fc.tuple(
    fc.constant('routes' as const),
    id,
    fc.record({ name: id, keepClear: fc.nat(4), points: fc.tuple(point, point) }),
  ),
  fc.tuple(
    fc.constant('areas' as const),
    id,
    fc.record({
      name: id,
      points: fc.tuple(point, point, point),
      effects: point.map((to) => [{ type: 'teleport', ...to }]),
    }),
  ),
  fc.tuple(
    fc.constant('prefabs' as const),
    fc.constant('pen'),
    fc.record({
      name: id,
      parts: fc.array(fc.record({ ...piece, kind: fc.constant('crag'), x: offset, y: offset }), {
        minLength: 1,
        maxLength: 3,
      }),
    }),
  ),
  fc.tuple(
    fc.constant('settings' as const),
    fc.constant('world'),
    fc.record({
      timeOfDay: fc.constant(9),
      vertexBudget: fc.constantFrom(1000, 9000),
      waterLevel: fc.constantFrom(-1, -9),
    }),
  ),
)
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ put: object }) },
  { weight: 1, arbitrary: fc.record({ remove: fc.tuple(fc.constantFrom('scenery', 'spawns', 'areas' as const), id) }) },
  { weight: 1, arbitrary: fc.record({ grow: fc.record({ width: fc.constantFrom(1, 5), height: fc.constant(3) }) }) },
  {
    weight: 3,
    arbitrary: fc.record({
      dig: fc.record({
        x: near,
        y: near,
        width: fc.integer({ min: 1, max: 9 }),
        height: fc.integer({ min: 1, max: 9 }),
      }),
      bake: fc.boolean(),
    }),
  },
  { weight: 1, arbitrary: fc.record({ resize: fc.constantFrom(64, 70, 80) }) },
)

function pit(box: Box, number: number): LanePatch {
  return {
    id: number,
    stamp: number,
    client: 1,
    patch: { kind: 'add', box, deltas: new Int32Array(box.width * box.height).fill(-5000) },
  }
}

test('after any edits, checking only what changed finds what a check from nothing does', async () => {
  const checksSeen = new Set<string>()
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 16 }), async (steps) => {
    const world = new DrawnWorld('.').put('spawns', 'start', { kind: 'player', x: 58, y: 58, rotation: 0 })
    const { blobs, content } = world
    let bounds = { x: 48, y: 48, width: 32, height: 32 }
    const keys = chunksIn(cornersOf(bounds))
    const rootOf = (patches: LanePatch[]) =>
      writeTerrain({ bounds, keys, chunk: (key) => foldChunk(createChunk(), key, patches) }, blobs.write)
    const [live, stored] = [new Checker(finderIn(blobs)), new SnapshotChecker(finderIn(blobs))]
    const patches: LanePatch[] = []
    let [baked, told] = [0, objectsOf(content)]
    let [root, terrain] = [await rootOf([]), await rootOf([])]

    for (const change of steps) {
      if ('put' in change) world.put(change.put[0], change.put[1], change.put[2])
      else if ('remove' in change) world.remove(...(change.remove as ['scenery', string]))
      else if ('grow' in change) world.set('sceneryKinds', 'oak', { footprint: { ...change.grow, tiles: 'blocked' } })
      else {
        if ('resize' in change) bounds = { ...bounds, width: change.resize - bounds.x }
        else patches.push(pit(change.dig, patches.length + 1))
        terrain = await rootOf(patches)
        if ('resize' in change || change.bake) [baked, root] = [patches.length, terrain]
      }
      const gone = told.filter(({ collection, id }) => !content[collection].has(id))
      live.world.changeObjects([
        ...gone.map(({ collection, id }) => ({ collection, id })),
        ...(told = objectsOf(content)),
      ])

      const expected = await checkSnapshot({ terrain, content }, finderIn(blobs))
      expect(await live.check({ root, patches: patches.slice(baked) })).toEqual(expected)
      if ('dig' in change)
        expect(await stored.check(await storeSnapshot({ terrain, content }, blobs.write))).toEqual(expected)
      for (const { check } of expected) checksSeen.add(check)
    }
  })
  await fc.assert(property, { seed: 6, numRuns: 12, endOnFailure: true })
  expect(checksSeen.size).toBeGreaterThanOrEqual(8)
})

test('only the ground between a start and a quest giver is read, and none again after an edit elsewhere', async () => {
  const blobs = new MemoryBlobs()
  const world = new DrawnWorld('P').put('spawns', 'F', { kind: 'farmer', x: 130, y: 10, rotation: 0 })
  const bounds = boundsOf(8192)
  const chunk = (key: number) => ({ ...createChunk(), grounds: new Uint16Array(4096).fill(key % 65_521) })
  const root = await writeTerrain({ bounds, keys: chunksIn(boundsOf(640)), chunk }, blobs.write)
  const checker = new Checker(finderIn(blobs))
  checker.world.changeObjects(objectsOf(world.content))
  blobs.reads.length = 0
  expect(await checker.check({ root, patches: [] })).toEqual([])
  expect(blobs.reads.length).toBeLessThan(20)

  blobs.reads.length = 0
  checker.world.changeObjects([
    { collection: 'scenery', id: 'a', after: { kind: 'oak', x: 500, y: 500, rotation: 0, scale: 1 } },
  ])
  expect(await checker.check({ root, patches: [pit({ x: 400, y: 400, width: 9, height: 9 }, 1)] })).toEqual([])
  expect(blobs.reads).toEqual([])
})

test('a check that fails for want of the network loses nothing', async () => {
  const world = new DrawnWorld('P.XXX.F').set('grounds', 'grass', { texture: { colour: '0'.repeat(64), repeat: 4 } })
  const { terrain: root } = await world.snapshot()
  const expected = await world.problems()
  expect(expected).toHaveLength(2)
  for (let failAt = 0; failAt < 5; failAt++) {
    let reads = 0
    const checker = new Checker(async (hash) =>
      reads++ === failAt ? Promise.reject(new Error('Offline.')) : world.blobs.stored.get(hash),
    )
    checker.world.changeObjects(objectsOf(world.content))
    await expect(checker.check({ root, patches: [] })).rejects.toThrow('Offline.')
    expect(await checker.check({ root, patches: [] })).toEqual(expected)
  }
})
