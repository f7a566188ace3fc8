import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, onTestFinished, test } from 'vitest'
import * as Y from 'yjs'
import { captureUpdate, encodeDocument, loadDocument } from '../../engine/draft/document'
import { silentBus, type Bus, type BusListener } from '../cluster/bus'
import { openDatabase } from '../database/database'
import { News } from '../news'
import { eventually } from '../testing/eventually'
import { stallWrites } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { upkeepHere } from '../testing/upkeep'
import { appendToLog, StaleDraftError } from './draft-log'
import type { Room } from './room'
import { Rooms } from './rooms'
import { UPKEEP_TASKS } from './upkeep-tasks'

const studio = sharedStudio()
setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc') as () => void

/** Another node's rooms, in this process, which unload as soon as nobody holds them. */
async function secondNode(bus: Bus = silentBus()) {
  const world = await TestWorld.create(studio, { width: 16, height: 16 })
  const db = openDatabase(await studio.databaseUrl(), 3)
  const rooms = new Rooms({ ...upkeepHere(db), news: new News(), bus }, 1)
  onTestFinished(() => rooms.closeAll().then(() => db.$disconnect()))
  return { world, db, rooms, draft: await db.draft.findUniqueOrThrow({ where: { id: world.id } }) }
}

const placeOak = (doc: Y.Doc, id: string): Uint8Array =>
  captureUpdate(doc, () => doc.getMap('scenery').set(id, { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }))!
const copyOf = (room: Room): Y.Doc => loadDocument([encodeDocument(room.doc)])
const sceneryOf = (room: Room): string[] => [...room.doc.getMap('scenery').keys()].sort()

test('an idle draft is unloaded, and its memory freed, mirror and all', async () => {
  const topics = new Set<string>()
  const subscribe: Bus['subscribe'] = (topic) => (topics.add(topic), () => void topics.delete(topic))
  const { db, rooms, draft } = await secondNode({ ...silentBus(), state: 'up', subscribe })
  let mirror = ''
  const parts = await rooms.use(draft, async (room) => {
    await room.committed.bake()
    mirror = room.committed.mirror.id
    expect([...topics].join()).toContain(draft.id)
    return [room, room.doc, room.committed].map((part) => new WeakRef(part))
  })
  await eventually(() => rooms.loaded.length).toBe(0)
  await eventually(() => (collectGarbage(), parts.filter((part) => part.deref()).length)).toBe(0)
  expect([...topics].join()).not.toContain(draft.id)
  expect(await UPKEEP_TASKS.dropMirror(db, mirror)).toBe(false)
})

test('someone who comes while a draft is unloading gets a room with its last writes', async () => {
  const { world, rooms, draft } = await secondNode()
  const release = await stallWrites(world)
  const first = await rooms.use(draft, (room) => {
    room.accept(placeOak(copyOf(room), 'last'), { send() {}, close() {} }, { id: 'ada', name: 'Ada' })
    return room
  })
  await eventually(() => first.closed).toBe(true)
  const newcomer = rooms.use(draft, (room) => ({ same: room === first, closed: room.closed, has: sceneryOf(room) }))
  await release()
  expect(await newcomer).toEqual({ same: false, closed: false, has: ['last'] })
})

test('an edit that builds on a row which the database has lost is not written after the gap', async () => {
  const { db, rooms, draft } = await secondNode()
  await rooms.use(draft, async (room) => {
    const place = (id: string) => room.accept(placeOak(doc, id), { send() {}, close() {} }, { id: 'ada', name: 'Ada' })
    const doc = copyOf(room)
    place('lost')
    await room.writer.committed()
    await db.$executeRaw`
      WITH lost AS (DELETE FROM "DraftUpdate" WHERE "draftId" = ${draft.id} AND sequence > ${draft.head})
      UPDATE "Draft" SET head = ${draft.head} WHERE id = ${draft.id}`
    place('next')
    await expect(room.writer.committed()).rejects.toThrow(StaleDraftError)
  })
  expect(await rooms.use(draft, sceneryOf)).toEqual([])
})

test('with no Redis, nodes follow each other through the log', async () => {
  const { world, rooms, draft } = await secondNode()
  await rooms.use(draft, async (room) => {
    const id = await (await world.openDraft()).scenery.place({ kind: 'oak', x: 1, y: 1 })
    await eventually(() => sceneryOf(room)).toEqual([id])
  })
})

test('rows that are heard out of order are applied in order, and a gap is filled from the log', async () => {
  let listener: BusListener | undefined
  const subscribe: Bus['subscribe'] = (topic, hear) => (topic.startsWith('log/') && (listener = hear), () => undefined)
  const { db, rooms, draft } = await secondNode({ ...silentBus(), subscribe })
  await rooms.use(draft, async (room) => {
    const doc = copyOf(room)
    const messages: Uint8Array[] = []
    for (const update of ['a', 'b', 'c', 'd'].map((id) => placeOak(doc, id))) {
      const head = Buffer.alloc(8)
      head.writeBigInt64BE(await appendToLog(db, draft, update))
      messages.push(Buffer.concat([head, update]))
    }
    for (const index of [1, 3, 0, 1]) listener!(messages[index], 'other')
    expect(sceneryOf(room).slice(0, 2)).toEqual(['a', 'b'])
    await eventually(() => sceneryOf(room)).toEqual(['a', 'b', 'c', 'd'])
  })
})
