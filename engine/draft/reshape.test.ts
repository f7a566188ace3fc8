import { expect, test } from 'vitest'
import { settingsOf } from '../world/content'
import type { Box } from '../world/coordinates'
import { growthSchema, type Growth } from '../world/landscape/growth'
import { elevationLandscape } from '../world/landscape/heightmap'
import { landscapeFrom } from '../world/landscape/landforms'
import type { Landscape } from '../world/landscape/landscape'
import { defaultRecipe, type Landform, type Origin } from '../world/landscape/recipe'
import { heightAt, tileValue } from '../world/terrain'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, chunksOfEveryLevel, snapshotOf } from '../world/testing/snapshots'
import { readTerrainRoot } from './document'
import { writeLandRecord } from './land-record'
import { reshape, type ReshapeRequest } from './reshape'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const OLD = boundsOf(40)
const originOf = (landform: Landform): Origin => ({ recipe: defaultRecipe(landform, 3), bounds: OLD })

/** Ada and Bob in a generated world. Each call resolves with the step's id, or with why it was refused. */
async function worldOf(origin: Origin, landscape: Landscape = landscapeFrom(origin)) {
  const team = await Team.of(2, landscape)
  await team.tamper((doc) => writeLandRecord(doc, { origin }))
  async function ask(request: ReshapeRequest): Promise<string> {
    await team.syncAndBake()
    const outcome = await reshape(team.server, request, team.blobs)
    if ('refused' in outcome) return outcome.reason
    if (outcome.update) for (const { inbox } of team.authors) inbox.push(outcome.update)
    await team.sync()
    for (const { draft } of team.authors) await draft.terrain.load(chunksOfEveryLevel(draft.terrain.bounds))
    return outcome.step
  }
  return {
    team,
    ada: team.authors[0],
    bob: team.authors[1],
    root: () => readTerrainRoot(team.server),
    grow: (growth: Partial<Growth>) => ask({ kind: 'grow', growth: growthSchema.parse(growth) }),
    generate: (landform: Landform, seed = 8) =>
      ask({ kind: 'generate', recipe: { ...defaultRecipe(landform, seed), nature: 2 } }),
    undo: (step: string) => ask({ kind: 'undo', step }),
    redo: (step: string) => ask({ kind: 'redo', step }),
  }
}

/** Every corner's height, and every tile's ground and permission. */
function landIn({ draft: { terrain } }: Author, box: Box): string {
  const values: unknown[] = []
  for (let y = box.y; y <= box.y + box.height; y++)
    for (let x = box.x; x <= box.x + box.width; x++) {
      values.push(heightAt(terrain, x, y))
      if (x < box.x + box.width && y < box.y + box.height)
        values.push(tileValue(terrain, 'grounds', x, y), tileValue(terrain, 'permissions', x, y))
    }
  return values.join()
}

/** The largest rise along a tile's edge that has an end outside the old land. */
function steepestOutside({ draft: { terrain } }: Author, old: Box): number {
  const { x: west, y: south, width, height } = terrain.bounds
  const isOld = (x: number, y: number): boolean => x >= 0 && y >= 0 && x <= old.width && y <= old.height
  let steepest = 0
  for (let y = south; y < south + height; y++)
    for (let x = west; x < west + width; x++)
      for (const [east, north] of [
        [x + 1, y],
        [x, y + 1],
      ])
        // prettier-ignore
        if (!isOld(x, y) || !isOld(east, north))
          steepest = Math.max(steepest, Math.abs(heightAt(terrain, x, y)! - heightAt(terrain, east, north)!))
  return steepest
}

test.each(['island', 'hills', 'mountains', 'flat'] as const)(
  '%s, grown in two steps, is the very terrain of one made large at once',
  async (landform) => {
    const world = await worldOf(originOf(landform))
    await world.grow({ west: 13, north: 24 })
    await world.grow({ east: 23, south: 5 })
    const large = { ...landscapeFrom(originOf(landform)), bounds: { x: -13, y: -5, width: 76, height: 69 } }
    expect(world.root()).toBe((await snapshotOf(large, new MemoryBlobs())).terrain)
  },
)

test('land that is grown from a sculpted edge has no seam, and no old tile changes', async () => {
  const { ada, grow } = await worldOf(originOf('flat'))
  for (const [x, y] of [[0, 20], [40, 40], [20, 0]]) ada.raise({ x, y, radius: 14 }, 6) // prettier-ignore
  ada.paint({ x: 39, y: 39, radius: 4 }, 'mud')
  const before = landIn(ada, OLD)
  await grow({ west: 36, east: 20, south: 20, north: 20 })
  expect(landIn(ada, OLD)).toBe(before)
  expect(steepestOutside(ada, OLD)).toBeLessThan(0.8)
  expect(ada.heightAt({ x: -1, y: 20 })).toBeCloseTo(6, 0)
  expect(ada.heightAt({ x: -32, y: 20 })).toBe(0)
})

test('land that is grown around a heightmap carries on at its level', async () => {
  const samples = Uint16Array.from({ length: 41 * 41 }, (_, at) => (at % 41) * 400)
  const landscape = elevationLandscape(41, 41, samples, (sample) => 2000 + (sample / 65535) * 65)
  const { ada, grow } = await worldOf({ ...originOf('hills'), imported: landscape.imported }, landscape)
  await grow({ west: 20, east: 20, north: 20 })
  expect(steepestOutside(ada, OLD)).toBeLessThan(0.8)
})

test('what patches left beyond the old bounds is not in the new land', async () => {
  const { ada, grow } = await worldOf(originOf('flat'))
  const box = { x: 40, y: 5, width: 4, height: 1 }
  ada.history.perform('Overhang', (gesture) => {
    gesture.patch({ kind: 'add', box, deltas: Int32Array.of(0, 9000, 9000, 9000) })
    for (const layer of ['grounds', 'permissions'] as const)
      gesture.patch({ kind: 'paint', layer, box, mask: new Uint8Array(4).fill(1), values: new Uint16Array(4).fill(3) })
  })
  await grow({ east: 10 })
  expect(new Set(landIn(ada, box).split(','))).toEqual(new Set(['0']))
})

test('a distant view of the west edge reads ground that is within the bounds', async () => {
  const { ada, grow } = await worldOf(originOf('hills'))
  await grow({ west: 13 })
  expect(heightAt(ada.draft.terrain, -13, 8, 3)).toBe(ada.heightAt({ x: -8, y: 8 }))
})

test('whatever watches a draft’s revisions hears of new bounds', async () => {
  const { ada, grow } = await worldOf(originOf('flat'))
  const before = ada.draft.revisions.settings
  await grow({ west: 1 })
  expect(ada.draft.revisions.settings).toBeGreaterThan(before)
})

test('only the new land is planted, and its plants go and come with undo and redo', async () => {
  const { ada, grow, undo, redo } = await worldOf(originOf('hills'))
  const { scenery } = ada.draft.content
  const step = await grow({ west: 60, plant: true })
  const planted = new Map(scenery)
  expect(new Set([...planted.values()].map(({ x }) => x < 0))).toEqual(new Set([true]))
  await undo(step)
  expect([ada.draft.terrain.bounds, scenery.size]).toEqual([OLD, 0])
  await redo(step)
  expect(scenery).toEqual(planted)
})

test('undoing a growth keeps what others have done on the old land', async () => {
  const { ada, bob, grow, undo } = await worldOf(originOf('flat'))
  const step = await grow({ east: 10 })
  bob.raise({ x: 30, y: 20, radius: 5 }, 2)
  const oak = bob.place({ x: 39, y: 20 })
  await undo(step)
  expect([ada.draft.terrain.bounds, ada.heightAt({ x: 30, y: 20 }), ada.scenery(oak)?.x]).toEqual([OLD, 2, 39])
})

test.each<[string, (bob: Author) => void]>([
  ['raised', (bob) => bob.raise({ x: -9, y: 9, radius: 2 }, 1)],
  ['painted', (bob) => bob.paint({ x: -9, y: 9, radius: 2 }, 'cobbles')],
  ['placed scenery on', (bob) => bob.place({ x: -9, y: 9 })],
  ['changed a plant on', (bob) => bob.update([...bob.draft.content.scenery.keys()][0], { tint: '#ff0000' })],
])('a growth is not undone once someone has %s the new land', async (_, build) => {
  const { ada, bob, grow, undo } = await worldOf(originOf('hills'))
  const step = await grow({ west: 40, plant: true })
  build(bob)
  expect(await undo(step)).toBe('Someone has built on the new land since.')
  expect(ada.draft.terrain.bounds.x).toBe(-40)
})

test('a redo brings back what an offline author made on land that was trimmed meanwhile', async () => {
  const { team, ada, bob, grow, undo, redo } = await worldOf(originOf('flat'))
  const step = await grow({ west: 20 })
  bob.online = false
  bob.raise({ x: -10, y: 9, radius: 3 }, 4)
  await undo(step)
  bob.online = true
  await team.syncAndBake()
  await redo(step)
  expect(ada.heightAt({ x: -10, y: 9 })).toBe(4)
})

test('land that was trimmed is made afresh by another growth, and cannot then be redone', async () => {
  const { ada, grow, undo, redo } = await worldOf(originOf('flat'))
  const step = await grow({ west: 100 })
  await undo(step)
  ada.history.perform('Late', (gesture) =>
    gesture.patch({ kind: 'add', box: { x: -90, y: 9, width: 1, height: 1 }, deltas: Int32Array.of(5000) }),
  )
  await grow({ west: 95 })
  expect(ada.heightAt({ x: -90, y: 9 })).toBe(0)
  expect(await redo(step)).toBe('The world has been grown or generated again since.')
})

test('an undo that is asked for twice is carried out once', async () => {
  const { ada, grow, undo } = await worldOf(originOf('flat'))
  await grow({ east: 1 })
  const step = await grow({ east: 2 })
  expect([await undo(step), await undo(step), ada.draft.terrain.bounds.width]).toEqual([step, step, 41])
})

test('generating again keeps placed scenery, and its undo restores ground, water and plants exactly', async () => {
  const { team, ada, root, generate, undo, redo } = await worldOf(originOf('flat'))
  await generate('hills')
  const oak = ada.place()
  ada.raise({ x: 9, y: 9, radius: 4 }, 3)
  await team.syncAndBake()
  const { content } = ada.draft
  const state = () => ({ root: root(), water: settingsOf(content).waterLevel, scenery: new Map(content.scenery) })
  const before = state()
  const step = await generate('island', 9)
  const after = state()
  expect(after.water).toBe(0)
  expect([...before.scenery.keys()].filter((id) => after.scenery.has(id))).toEqual([oak])
  await undo(step)
  expect(state()).toEqual(before)
  await redo(step)
  expect(state()).toEqual(after)
})

test('nothing is planted under a house that was there first', async () => {
  const { ada, generate, undo } = await worldOf(originOf('flat'))
  const step = await generate('hills')
  const { scenery, sceneryKinds } = ada.draft.content
  const [{ x, y }] = scenery.values()
  await undo(step)
  const house = ada.place({ kind: [...sceneryKinds].find(([, { footprint }]) => footprint.width > 3)![0], x, y })
  await generate('hills')
  expect([...scenery].filter(([, each]) => Math.hypot(each.x - x, each.y - y) < 3).map(([id]) => id)).toEqual([house])
})

test('generating again is not undone once someone has changed the terrain', async () => {
  const { bob, generate, undo } = await worldOf(originOf('flat'))
  const step = await generate('hills')
  bob.raise({ x: 9, y: 9, radius: 2 }, 1)
  expect(await undo(step)).toBe('Someone has changed the terrain since.')
})

test('undoing a stroke that was made on the ground before leaves no dent in the new', async () => {
  const { bob, generate } = await worldOf(originOf('hills'))
  bob.raise({ x: 9, y: 9, radius: 4 }, 3)
  await generate('flat')
  expect(bob.history.undo()).toEqual({ label: 'Brush', leftAlone: true })
  expect(bob.heightAt({ x: 9, y: 9 })).toBe(0)
})

test('a stroke can still be undone after generating again has been undone', async () => {
  const { ada, generate, undo } = await worldOf(originOf('flat'))
  ada.raise({ x: 9, y: 9, radius: 4 }, 3)
  await undo(await generate('hills'))
  ada.history.undo()
  expect(ada.heightAt({ x: 9, y: 9 })).toBe(0)
})
