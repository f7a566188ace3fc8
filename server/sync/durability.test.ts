import { expect, onTestFinished, test } from 'vitest'
import { SharedStore } from '../../engine/client/testing/shared-store'
import { loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { openDatabase } from '../database/database'
import { eventually } from '../testing/eventually'
import { RawSocket } from '../testing/raw-socket'
import { failCommits, logOf, restoreFirstState, sql, stallBakes, stalledWrites, stallWrites } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld, type Tab } from '../testing/test-world'
import { committedDraftOf } from '../testing/upkeep'
import { StaleDraftError } from './draft-log'

const studio = await studioForThisFile()
const SPOT = { x: 64, y: 64, radius: 8 }

const loggedScenery = async (world: TestWorld): Promise<string[]> => [
  ...loadDocument(await logOf(world))
    .getMap('scenery')
    .keys(),
]

test('edits that a crash kept from the log are saved afterwards, with those of others that they build on', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await world.openDraft(), await world.openDraft()]
  const release = await stallWrites(world)
  const oak = await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await ada.scenery.update(oak, { x: 2 })
  await eventually(() => ben.scenery.list()).toMatchObject([{ x: 2 }])
  ada.disconnect()
  await ben.scenery.update(oak, { x: 3 })
  await eventually(() => stalledWrites(studio)).toHaveLength(1)

  await studio.restart('SIGKILL', async () => {
    await sql(studio, 'SELECT pg_terminate_backend($1, 30000)', await stalledWrites(studio))
    await release()
    expect(await loggedScenery(world)).toEqual([])
  })
  await ben.saved()
  expect((await world.openDraft()).scenery.list()).toMatchObject([{ id: oak, x: 3 }])
})

test('an edit is relayed at once, and its receipt waits for the commit', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await RawSocket.open(world), await RawSocket.open(world)]
  const release = await stallWrites(world)
  ada.sendUpdate(ada.placeOak('oak'))
  ada.askForReceipt(1)
  await eventually(() => ben.doc.getMap('scenery').has('oak')).toBe(true)
  await eventually(() => stalledWrites(studio)).toHaveLength(1)
  await ada.roundTrip()
  expect(ada.receipts).toEqual([])

  await release()
  await eventually(() => ada.receipts).toEqual([1])
  expect(await loggedScenery(world)).toEqual(['oak'])
})

test('an edit that the room already has from another socket gets no receipt until that is committed', async () => {
  const world = await TestWorld.create(studio)
  const [first, second] = [await RawSocket.open(world), await RawSocket.open(world)]
  const release = await stallWrites(world)
  const update = first.placeOak('oak')
  first.sendUpdate(update)
  await eventually(() => stalledWrites(studio)).toHaveLength(1)
  second.sendUpdate(update)
  second.askForReceipt(1)
  await second.roundTrip()
  await second.roundTrip()
  expect(second.receipts).toEqual([])
  await release()
  await eventually(() => second.receipts).toEqual([1])
})

test('a bake whose commit fails is shown to nobody, and the next one counts each patch once', async () => {
  const world = await TestWorld.create(studio)
  const [ada, watcher] = [await world.openDraft(), await RawSocket.open(world)]
  const root = readTerrainRoot(watcher.doc)
  const release = await stallBakes(world)
  await ada.terrain.raise({ ...SPOT, metres: 3 })
  await ada.saved()
  const mend = await failCommits(world)
  await release()

  await world.bake(500)
  await watcher.roundTrip()
  expect(readTerrainRoot(watcher.doc)).toBe(root)

  await mend()
  await eventually(() => readTerrainRoot(watcher.doc)).not.toBe(root)
  expect(readTerrainRoot(loadDocument(await logOf(world)))).toBe(readTerrainRoot(watcher.doc))
  expect(await world.heightAt(SPOT)).toBe(3)
})

/** A tab whose saved raise of 10 m, baked, is about to be lost with the epoch. */
async function tabWithDoomedWork(world: TestWorld, store?: SharedStore): Promise<Tab> {
  const tab = await world.openTab(store)
  await tab.terrain.raise({ ...SPOT, metres: 10 })
  await tab.saved()
  await world.bake()
  await eventually(() => tab.session.draft.unbakedPatches).toEqual([])
  return tab
}

test.each(['online', 'offline'])(
  'in a new epoch, a client that is %s reloads and replays its journal once',
  async (how) => {
    const world = await TestWorld.create(studio)
    const ada = await tabWithDoomedWork(world)
    if (how === 'offline') ada.disconnect()
    await restoreFirstState(world)
    await ada.terrain.raise({ ...SPOT, metres: 3 })
    if (how === 'offline') await ada.connect()
    await ada.saved()
    await ada.connect()
    expect([await ada.terrain.heightAt(64, 64), await world.heightAt(SPOT)]).toEqual([3, 3])
  },
)

test('an edit that builds on what the log has lost without a new epoch is replayed, not set aside', async () => {
  const world = await TestWorld.create(studio)
  const ada = await tabWithDoomedWork(world)
  ada.disconnect()
  await ada.terrain.raise({ ...SPOT, metres: 3 })
  await sql(
    studio,
    `WITH lost AS (DELETE FROM "DraftUpdate" WHERE "draftId" = $1 AND sequence > 1) UPDATE "Draft" SET head = 1 WHERE id = $1`,
    [world.id],
  )
  const rootServed = async () =>
    readTerrainRoot(loadDocument([(await studio.api('GET', `/drafts/${world.id}/state`)).body]))
  await eventually(rootServed).toBe(readTerrainRoot(loadDocument(await logOf(world))))
  await ada.connect()
  await ada.saved()
  expect(await world.heightAt(SPOT)).toBe(3)
})

test('an earlier epoch is never compacted over the log of a new one', async () => {
  const world = await TestWorld.create(studio)
  await tabWithDoomedWork(world)
  const db = openDatabase(await studio.databaseUrl(), 1)
  onTestFinished(() => db.$disconnect())
  const earlier = await committedDraftOf(db, world.id)
  await earlier.bake()
  await restoreFirstState(world)
  await expect(earlier.compact()).rejects.toThrow(StaleDraftError)
  expect(await world.heightAt(SPOT)).toBe(0)
})

test('a second tab saves the first one’s offline edit, and it counts once', async () => {
  const world = await TestWorld.create(studio)
  const store = new SharedStore()
  const first = await world.openTab(store)
  first.disconnect()
  await first.terrain.raise({ ...SPOT, metres: 3 })
  await (await world.openTab(store)).saved()
  await world.bake()
  expect(await world.heightAt(SPOT)).toBe(3)

  await first.connect()
  await first.saved()
  expect([await world.heightAt(SPOT), store.entries.size]).toEqual([3, 0])
})

test('two tabs that meet a new epoch together replay each edit once', async () => {
  const world = await TestWorld.create(studio)
  const store = new SharedStore()
  const tabs = [await tabWithDoomedWork(world, store), await tabWithDoomedWork(world, store)]
  for (const [index, tab] of tabs.entries()) {
    tab.disconnect()
    await tab.terrain.raise({ ...SPOT, metres: [3, 5][index] })
  }
  await restoreFirstState(world)
  await Promise.all(tabs.map((tab) => tab.connect().then(() => tab.saved())))
  expect(await world.heightAt(SPOT)).toBe(8)
  expect(store.entries.size).toBe(0)
})
