import { expect, test } from 'vitest'
import { SharedStore } from '../../engine/client/testing/shared-store'
import { logOf, sql } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const SPOT = { x: 16, y: 16, radius: 8 }

test('edits that are saved, on their way, offline or without a receipt each count once after a repack', async () => {
  const [world, store] = [await TestWorld.create(studio, { width: 32, height: 32 }), new SharedStore()]
  const [ada, ben, cleo] = await Promise.all([world.openTab(), world.openTab(), world.openTab(store)])
  const oak = await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  for (let x = 0; x < 30; x++) await ada.scenery.update(oak, { x, y: x })
  await ada.saved()
  await ben.connect()
  ben.disconnect()
  await ben.terrain.raise({ ...SPOT, metres: 100 })
  await ben.scenery.update(oak, { x: 5 })

  cleo.disconnect()
  await cleo.terrain.raise({ ...SPOT, metres: 1000 })
  const journal = await store.readJournal()
  await cleo.connect()
  await cleo.saved()
  cleo.session.close()
  await store.putEntries(journal)

  let answered = false
  let raises = 0
  const repacking = world.api('POST', '/repacks').finally(() => (answered = true))
  for (; !answered; raises++) {
    await ada.terrain.raise({ ...SPOT, metres: 1 })
    await ada.saved()
  }
  const { status, body } = await repacking
  expect([status, body.before - body.after > 50]).toEqual([200, true])

  await ben.connect()
  const tabs = [ada, ben, await world.openTab(store)]
  await Promise.all(tabs.map((tab) => tab.saved()))
  const newcomer = await world.openDraft()
  expect(await newcomer.terrain.heightAt(SPOT.x, SPOT.y)).toBe(1100 + raises)
  expect(newcomer.scenery.list()).toMatchObject([{ x: 5, y: 29 }])
  expect(tabs.map(({ session }) => session.rewound)).toEqual([undefined, undefined, undefined])
})

test('a repack is refused while the terrain is being rewritten, and later leaves one row in the log', async () => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const first = await logOf(world)
  await sql(studio, `INSERT INTO "TerrainLease" VALUES ($1, 'another', now() + interval '2 days')`, [world.id])
  expect([(await world.api('POST', '/repacks')).status, await logOf(world)]).toEqual([409, first])
  await sql(studio, `DELETE FROM "TerrainLease" WHERE "draftId" = $1`, [world.id])
  expect((await world.api('POST', '/repacks')).status).toBe(200)
  expect(await logOf(world)).toHaveLength(1)
  expect((await world.api('POST', '/inspections')).body.damage).toBeNull()
})
