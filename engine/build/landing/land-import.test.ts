import { expect, test } from 'vitest'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { storePlan } from '../../draft/land-terrain'
import type { Snapshot } from '../../world/content'
import { chunkKeyAt, indexInChunk } from '../../world/coordinates'
import { planGround } from '../../world/landscape/plan'
import { startingContent } from '../../world/landscape/starting-content'
import { StoredTerrain } from '../../world/stored-terrain'
import { landImport } from './land-import'
import { placementSchema } from './placement'

const { read, write } = new MemoryBlobs()

async function worldOf(side, { height = (_x, _y) => 0, code = 0, ...more } = {}): Promise<Snapshot> {
  const landscape = { bounds: { x: 0, y: 0, width: side, height: side }, height, ground: () => code }
  const content = startingContent(landscape)
  for (const [name, entries] of Object.entries(more))
    content[name] = new Map([...content[name], ...Object.entries(entries)])
  return { terrain: await storePlan(planGround(landscape), undefined, write), content }
}

async function land(world, imported, placement) {
  const landed = await landImport(world, imported, placementSchema.parse(placement), read, write)
  const terrain = await StoredTerrain.open(landed.snapshot.terrain, read)
  const sample = async (layer, x, y) => (await terrain.read(chunkKeyAt(x, y)))[layer][indexInChunk(x, y)]
  return { ...landed, content: landed.snapshot.content, sample }
}

const pose = { rotation: 0, scale: 1 }

test('heights land across chunks to the millimetre, and the ground beside them is eased', async () => {
  const slope = await worldOf(70, { height: (x, y) => x + y / 1000 })
  const { sample } = await land(await worldOf(200), slope, { x: 60, y: 61, lift: 2, blend: 3 })
  const row = await Promise.all([60, 129, 130, 132, 134].map((x) => sample('heights', x, 131)))
  expect(row).toEqual([2070, 71_070, 72_070, 36_035, 0])
})

test('a ground whose id or code is taken keeps its look, and a second import adds no more', async () => {
  const world = await worldOf(16, { code: 500, grounds: { tile: { name: 'Ours', code: 500, colour: '#111111' } } })
  const map = await worldOf(4, { code: 500, grounds: { tile: { name: 'Theirs', code: 500, colour: '#eeeeee' } } })
  const once = await land(world, map, { x: 2, y: 2 })
  const nameAt = async (x) => {
    const code = await once.sample('grounds', x, 3)
    return [...once.content.grounds.values()].find((ground) => ground.code === code).name
  }
  expect(await Promise.all([1, 2, 5, 6].map(nameAt))).toEqual(['Ours', 'Theirs', 'Theirs', 'Ours'])
  expect((await land(once.snapshot, map, { x: 9, y: 9 })).content.grounds).toEqual(once.content.grounds)
})

test('objects move together, and still name each other where their ids were taken', async () => {
  const points = [{ x: 0.5, y: 0.5 }, { x: 3.5, y: 0.5 }, { x: 3.5, y: 3.5 }] // prettier-ignore
  const map = await worldOf(4, {
    scenery: {
      barn: { kind: 'barn', x: 1, y: 1, ...pose },
      crate: { kind: 'crate', parent: 'barn', x: 1, y: 0, ...pose },
    },
    routes: { beat: { name: 'Beat', keepClear: 0, points } },
    areas: { door: { name: 'Door', points, effects: [{ type: 'teleport', x: 2, y: 2 }] } },
    spawns: { guard: { kind: 'guard', x: 0, y: 0, rotation: 0, route: 'beat' } },
  })
  const { content } = await land((await land(await worldOf(32), map, { x: 0, y: 0 })).snapshot, map, { x: 20, y: 10 })
  const [, , [barn, second], [, crate]] = content.scenery
  expect([second, crate]).toMatchObject([
    { x: 21, y: 11 },
    { parent: barn, x: 1, y: 0 },
  ])
  expect([...content.spawns.values()].map(({ kind }) => kind)).toEqual(['player', 'guard', 'guard'])
  expect(content.routes.get([...content.spawns.values()][2].route).points[0]).toEqual({ x: 20.5, y: 10.5 })
  expect([...content.areas.values()][1].effects).toEqual([{ type: 'teleport', x: 22, y: 12 }])
})

test('the world’s own catalog stays, and an imported kind keeps a look whose id was taken', async () => {
  const kind = { name: 'Hut', category: 'Mine', renderable: 'hut', footprint: { width: 1, height: 1, tiles: 'open' } }
  const world = await worldOf(8, {
    renderables: { hut: { models: ['builtin:tent'] }, oak: { models: ['builtin:pine'] } },
    sceneryKinds: { hut: kind },
  })
  const map = await worldOf(4, {
    renderables: { hut: { models: ['builtin:barn'] } },
    sceneryKinds: { hut: kind },
    scenery: { a: { kind: 'hut', x: 1, y: 1, ...pose }, b: { kind: 'oak', x: 2, y: 2, ...pose } },
  })
  const { content } = await land(world, map, { x: 0, y: 0 })
  const modelOf = (id) => content.renderables.get(content.sceneryKinds.get(id).renderable).models[0]
  expect(['hut', ...[...content.scenery.values()].map(({ kind }) => kind)].map(modelOf)).toEqual([
    'builtin:tent',
    'builtin:barn',
    'builtin:pine',
  ])
})

test('what is outside the world is left out and said, and clearing takes followers too', async () => {
  const world = await worldOf(8, {
    scenery: {
      in: { kind: 'barn', x: 6, y: 6, ...pose },
      on: { kind: 'crate', parent: 'in', x: -4, y: 0, ...pose },
      out: { kind: 'oak', x: 1, y: 1, ...pose },
    },
  })
  const map = await worldOf(4, {
    scenery: { near: { kind: 'oak', x: 0, y: 0, ...pose }, far: { kind: 'oak', x: 3, y: 3, ...pose } },
  })
  const { content, notes } = await land(world, map, { x: 6, y: 6, clear: true })
  expect([...content.scenery.keys()]).toEqual(['out', 'near'])
  expect(notes).toEqual([
    expect.stringContaining('Only 2 × 2 of its 4 × 4'),
    expect.stringContaining('outside the world: 1'),
  ])
  await expect(land(world, map, { x: 8, y: 0 })).rejects.toThrow('none of it would be in the world')
})
