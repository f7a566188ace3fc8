import { expect, test } from 'vitest'
import { LandRequests } from '../../engine/client/land-requests'
import { Studio } from '../../engine/client/studio'
import { growthSchema } from '../../engine/world/landscape/growth'
import { defaultRecipe } from '../../engine/world/landscape/recipe'
import { eventually } from '../testing/eventually'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const SMALL = { width: 16, height: 16 }

async function authorIn(world: TestWorld) {
  const tab = await world.openTab()
  const notices: string[] = []
  const land = new LandRequests(tab.session, new Studio(studio.url, studio.token), (notice) => notices.push(notice))
  return {
    tab,
    land,
    notices,
    grow: (growth: object) => land.grow(growthSchema.parse(growth)),
    undo: () => tab.session.history.undo()?.outcome,
    redo: () => tab.session.history.redo()?.outcome,
  }
}

test('a world grows around a connected and an offline author, and its new land is walked', async () => {
  const world = await TestWorld.create(studio, SMALL)
  await world.publish('live')
  const player = await world.join('Pat')
  const [ada, bob, eve] = [await authorIn(world), await world.openTab(), await world.openTab()]
  await eve.terrain.heightAt(12, 12)
  eve.disconnect()
  await eve.terrain.raise({ x: 12, y: 12, radius: 3, metres: 1 })
  await ada.tab.terrain.raise({ x: 0, y: 4, radius: 8, metres: 2 })

  await ada.grow({ west: 70, south: 9 })
  const bounds = { x: -70, y: -9, width: 86, height: 25 }
  expect(ada.tab.bounds).toEqual(bounds)
  await eve.connect()
  await eventually(() => [bob.bounds, eve.bounds]).toEqual([bounds, bounds])
  expect(await bob.terrain.heightAt(-1, 4)).toBeCloseTo(2, 0)
  await bob.spawns.place({ kind: 'wolf', x: -2, y: -8, behaviour: 'idle' })
  await bob.scenery.place({ kind: 'oak', x: -3, y: -3 })
  await Promise.all([bob.saved(), eve.saved()])
  expect(await world.heightAt({ x: 12, y: 12 })).toBe(1)
  expect((await world.api('GET', '')).body).toMatchObject({ width: 86, height: 25 })

  await world.publish('live')
  await eventually(() => player.version).toBe(2)
  expect([await player.walkTo(-2, -2), await player.walkTo(-3, -3)]).toEqual([true, false])
  expect(player.entities()).toContainEqual(expect.objectContaining({ kind: 'wolf', x: -2, y: -8 }))
})

test('a growth is one undo step among my others, and waits out being offline', async () => {
  const ada = await authorIn(await TestWorld.create(studio, SMALL))
  await ada.grow({ north: 8 })
  await ada.tab.terrain.raise({ x: 8, y: 20, radius: 2, metres: 1 })
  await ada.undo()
  ada.tab.disconnect()
  expect(await ada.undo()).toBe('failed')
  expect(ada.notices).toEqual(['“Grow the world” was not undone. This needs the studio, and you are offline.'])
  await ada.tab.connect()
  expect([await ada.undo(), ada.tab.bounds.height]).toEqual(['done', 16])
  await ada.redo()
  await ada.redo()
  expect(await ada.tab.terrain.heightAt(8, 20)).toBe(1)
})

test('undoing a new terrain that someone has since changed is refused with a notice', async () => {
  const world = await TestWorld.create(studio, SMALL)
  const [ada, bob] = [await authorIn(world), await world.openDraft()]
  await ada.land.generate(defaultRecipe('hills', 1))
  await bob.terrain.raise({ x: 8, y: 8, radius: 2, metres: 1 })
  await bob.saved()
  expect(await ada.undo()).toBe('refused')
  expect(ada.notices).toEqual(['“Generate the terrain” was not undone. Someone has changed the terrain since.'])
})

test('a world remembers its recipe, and two growths at once both count', async () => {
  const recipe = { template: 'mountains', seed: 'skye', relief: 2, grounds: [{ id: 'mud', weight: 1 }] }
  const grown = await TestWorld.create(studio, { ...SMALL, ...recipe })
  await Promise.all([{ east: 60 }, { north: 50 }].map((growth) => grown.api('POST', '/terrain/grow', growth)))
  const large = await TestWorld.create(studio, { width: 76, height: 66, ...recipe })
  const { terrain } = await grown.openDraft()
  expect(await terrain.heightAt(70, 60)).toBe(await large.heightAt({ x: 70, y: 60 }))
})

test.each([
  ['grow', { west: 8000, east: 177 }, 'The world would be 8193 × 16 tiles, and may be 8192 a side at most.'],
  ['grow', {}, 'Add some tiles on at least one side.'],
  ['grow', { north: -1 }, 'north: must be a whole number from 0 to 8191.'],
  ['generate', { template: 'hills', relief: 9 }, 'relief: Too big'],
  ['generate', { template: 'hills', grounds: [{ id: 'lava', weight: 1 }] }, 'There is no ground material “lava”'],
])('%s with %j is refused, and changes nothing', async (call, request, detail) => {
  const world = await TestWorld.create(studio, SMALL)
  const { hash } = await world.publish()
  const { body } = await world.api('POST', `/terrain/${call}`, request)
  expect(body).toMatchObject({ status: 400, detail: expect.stringContaining(detail) })
  expect((await world.publish()).hash).toBe(hash)
})
