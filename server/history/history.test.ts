import { afterAll, expect, test } from 'vitest'
import { MemoryDraftStore } from '../../engine/client/draft-store'
import type { CheckpointInfo, TimelineEntry } from '../api/types'
import { openDatabase } from '../database/database'
import { eventually } from '../testing/eventually'
import { lockCheckpoint, sql } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { draftsDue } from './checkpoint-clock'
import { thinCheckpoints } from './remove-checkpoints'

const studio = await studioForThisFile()
const db = openDatabase(await studio.databaseUrl(), 1)
afterAll(() => db.$disconnect())

const HILL = { x: 10, y: 10, radius: 4 }
const OAK = { kind: 'oak', x: 30, y: 30 }
const MINUTE = 60_000
const DAY = 1440 * MINUTE

const newWorld = () => TestWorld.create(studio, { width: 48, height: 48 })
const hashOf = async (world: TestWorld) => (await world.api('GET', `/snapshots/draft:${world.id}`)).body.hash
const checkpointsOf = async (world: TestWorld): Promise<CheckpointInfo[]> =>
  (await world.api('GET', '/checkpoints')).body
const read = (entry: TimelineEntry) => (entry.type === 'checkpoint' ? entry.name : `${entry.author.name} ${entry.text}`)
const timelineOf = async (world: TestWorld): Promise<string[]> =>
  (await world.api('GET', '/timeline')).body.entries.map(read)

/** The first test leaves these, so that the studio's wait for their author passes while the others run. */
const [changed, unchanged] = [await newWorld(), await newWorld()]
test('no draft is due for the timer just after its first checkpoint', async () => {
  for (const world of [unchanged, changed]) {
    const draft = await world.openDraft()
    await draft.scenery.place(OAK)
    if (world === unchanged) await draft.undo()
    await draft.close()
  }
  expect(await draftsDue(db, Date.now())).toEqual([])
})

test('a restore with no body gives the checkpoint’s content to all, a stale copy changes nothing, and it can be taken back', async () => {
  const world = await newWorld()
  const [ada, stale] = [await world.openDraft(), await world.openDraft()]
  await ada.terrain.raise({ ...HILL, metres: 1 })
  await ada.saved()
  const { id, hash } = (await world.api('POST', '/checkpoints', { name: 'Low' })).body
  await ada.terrain.raise({ ...HILL, metres: 2 })
  await ada.scenery.place(OAK)
  await eventually(() => stale.scenery.list()).toHaveLength(1)
  stale.disconnect()
  const before = await hashOf(world)

  const restored = await world.api('POST', `/checkpoints/${id}/restore`)
  expect(restored.status).toBe(200)
  await eventually(() => ada.terrain.heightAt(10, 10)).toBe(1)
  await stale.connect()
  await stale.saved()
  expect([stale.scenery.list(), await hashOf(world)]).toEqual([[], hash])
  expect((await world.api('POST', `/checkpoints/${id}/restore`)).body.id).toBeNull()

  const answers = await Promise.all([1, 2].map(() => world.api('POST', `/restores/${restored.body.id}/take-back`)))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409])
  expect(await hashOf(world)).toBe(before)
})

test('a script restores a region as one undo step', async () => {
  const draft = await (await newWorld()).openDraft()
  const id = await draft.checkpoints.make('Bare')
  await draft.terrain.raise({ ...HILL, metres: 2 })
  await draft.scenery.place(OAK)
  const state = async () => [await draft.terrain.heightAt(10, 10), draft.scenery.list().length]
  await draft.checkpoints.restore(id, { region: { x: 0, y: 0, width: 20, height: 20 } })
  expect(await state()).toEqual([0, 1])
  await draft.undo()
  expect(await state()).toEqual([2, 1])
  await draft.redo()
  expect(await state()).toEqual([0, 1])
  expect((await draft.checkpoints.list({ before: id })).map(({ name }) => name)).toEqual(['The new world'])
})

test('edits from a tab that was closed offline land on top of a restore, and the next tab hears of it', async () => {
  const world = await newWorld()
  const store = new MemoryDraftStore()
  const [ada, ben] = [await world.openTab(store), await world.openDraft(await world.token('author', 'Ben'))]
  const oak = await ada.scenery.place(OAK)
  const id = await ada.checkpoints.make('One oak')
  ada.disconnect()
  await ada.scenery.update(oak, { x: 1 })
  await ada.terrain.raise({ ...HILL, metres: 1 })
  ada.session.close()
  await ben.scenery.update(oak, { x: 2, y: 2 })
  await ben.terrain.raise({ ...HILL, metres: 5 })
  await ben.checkpoints.restore(id)

  const back = await world.openTab(store)
  await back.saved()
  expect(back.session.lateEdits[0].restore).toMatchObject({
    by: { name: 'Ben' },
    text: 'restored the world from “One oak”',
  })
  await eventually(() => ben.scenery.list()).toMatchObject([{ x: 1, y: 30 }])
  expect(await ben.terrain.heightAt(10, 10)).toBe(1)
})

test('the timeline names whoever sent each edit, whatever they sign it with, among the checkpoints, page by page', async () => {
  const world = await newWorld()
  const ada = await world.openTab(undefined, await world.token('author', 'Ada'))
  ada.session.draft.author = { id: 'ben', name: 'Ben' }
  await ada.terrain.raise({ ...HILL, metres: 1 })
  for (const x of [30, 31]) await ada.scenery.place({ ...OAK, x })
  await ada.checkpoints.make('Wood')
  await ada.scenery.remove(ada.scenery.list()[0].id)
  await ada.saved()
  await world.api('POST', '/terrain/grow', { east: 8 })
  const all = [
    'Administrator grew the world',
    'Before growing the world',
    'Ada removed an oak',
    'Wood',
    'Ada raised ground and placed 2 oaks',
    'The new world',
  ]
  expect(await timelineOf(world)).toEqual(all)
  const first = (await world.api('GET', '/timeline?limit=4')).body
  const second = (await world.api('GET', `/timeline?limit=4&before=${first.next}`)).body
  expect([[...first.entries, ...second.entries].map(read), second.next]).toEqual([all, null])
})

test('thinning and deleting spare what is named or needed', async () => {
  const world = await newWorld()
  await world.publish()
  const base = { worldId: world.id, draftId: world.id, snapshot: await hashOf(world) }
  const noon = Math.floor(Date.now() / DAY) * DAY + 1.5 * DAY
  await db.checkpoint.createMany({
    data: ['released', 'branched', 'reviewed', 'discussed', 'renamed', 'thinned', 'last'].map((name, index) => ({
      ...base,
      id: name,
      name,
      reason: index === 0 ? 'release' : 'timer',
      createdAt: new Date(noon + index * MINUTE),
    })),
  })
  await world.api('POST', '/branches', { name: 'Side', from: 'checkpoint:branched' })
  await world.api('PATCH', '/checkpoints/renamed', { name: 'Kept' })
  await world.api('POST', '/reviews', { title: 'Look', checkpoint: 'reviewed' })
  await world.api('POST', '/threads', { text: 'Here', on: 'checkpoint:discussed', anchor: { x: 1, y: 1 } })
  await thinCheckpoints(db, noon + 40 * DAY)
  expect((await checkpointsOf(world)).slice(0, 6).map(({ name }) => name)).toEqual([
    'last',
    'Kept',
    'discussed',
    'reviewed',
    'branched',
    'released',
  ])
  expect(await world.api('DELETE', '/checkpoints/released')).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('release 1') },
  })
  expect((await world.api('DELETE', '/checkpoints/renamed')).status).toBe(204)
})

test('a thread or a review that meets its checkpoint’s deletion is refused', async () => {
  const world = await newWorld()
  const { id } = (await world.api('POST', '/checkpoints', { name: 'Going' })).body
  const waiting = () =>
    sql(studio, `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%"Checkpoint"%'`)
  const unlock = await lockCheckpoint(world, id)
  const deletion = world.api('DELETE', `/checkpoints/${id}`)
  await eventually(waiting).toHaveLength(1)
  const late = [
    world.api('POST', '/threads', { text: 'Here', on: `checkpoint:${id}`, anchor: { x: 1, y: 1 } }),
    world.api('POST', '/reviews', { title: 'Look', checkpoint: id }),
  ]
  await eventually(waiting).toHaveLength(3)
  await unlock()
  expect((await Promise.all([deletion, ...late])).map(({ status }) => status)).toEqual([204, 404, 404])
})

test.each<[string, object, string]>([
  ['a region outside the world', { region: { x: 99, y: 0, width: 1, height: 1 } }, 'outside the world'],
  ['an object that never was', { objects: [{ collection: 'scenery', id: 'none' }] }, 'There was no “none”'],
  ['a misspelt field, which would restore everything', { regoin: {} }, 'regoin'],
])('a restore of %s is refused', async (_, body, detail) => {
  const first = (await checkpointsOf(changed)).at(-1)!
  const answer = await changed.api('POST', `/checkpoints/${first.id}/restore`, body)
  expect(answer).toMatchObject({ status: 400, body: { detail: expect.stringContaining(detail) } })
})

test('the timer is due ten minutes after the last checkpoint, and only for a draft that was edited', async () => {
  const [idle, busy] = [await newWorld(), await newWorld()]
  const draft = await busy.openDraft()
  await draft.scenery.place(OAK)
  await draft.saved()
  const dueAt = async (minutes: number) =>
    (await draftsDue(db, Date.now() + minutes * MINUTE)).filter((id) => [idle.id, busy.id].includes(id))
  expect([await dueAt(5), await dueAt(11)]).toEqual([[], [busy.id]])
})

test('the last author to leave gets a checkpoint, unless their edits came to nothing', async () => {
  await eventually(() => timelineOf(changed)).toEqual(['Automatic', 'Administrator placed an oak', 'The new world'])
  expect(await timelineOf(unchanged)).toEqual(['The new world'])
})
