import { once } from 'node:events'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { Awareness, encodeAwarenessUpdate } from 'y-protocols/awareness'
import * as Y from 'yjs'
import { captureUpdate } from '../../engine/draft/document'
import { DRAFT_LIMITS } from '../../engine/draft/limits'
import { CLOSE, MESSAGE, receiptMessage, SYNC, syncMessage } from '../../engine/draft/sync-protocol'
import { expectToSurvive } from '../../engine/world/testing/damage'
import { damagedBytes } from '../../engine/world/testing/damaged'
import { MAX_PINGS } from '../sockets'
import { MAX_SOCKETS } from '../studio/socket-count'
import { eventually } from '../testing/eventually'
import { addMember } from '../testing/people'
import { connect, knock, RawSocket } from '../testing/raw-socket'
import { sharedStudio } from '../testing/suite-studio'
import type { Credentials } from '../testing/studio'
import { TestWorld } from '../testing/test-world'
import { PACE } from './intake'

const studio = sharedStudio()

async function opened(path: string, credentials: Credentials = studio.token) {
  const socket = connect(studio, path, credentials)
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  return socket.on('error', () => undefined)
}

/** Another author's edit is saved, and reaches a newcomer. */
async function expectEditingToGoOn(world: TestWorld, ben: RawSocket): Promise<void> {
  ben.sendUpdate(ben.placeOak('bens'))
  ben.askForReceipt(1)
  await eventually(() => ben.receipts).toEqual([1])
  expect((await RawSocket.open(world)).doc.getMap('scenery').has('bens')).toBe(true)
}

test('whoever fills a draft is refused with the limit, and can delete, while another author goes on', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await RawSocket.open(world), await RawSocket.open(world)]
  const slab = 'x'.repeat(DRAFT_LIMITS.valueBytes - 100)
  for (let count = 1; count <= 17; count++) {
    ada.sendUpdate(ada.write('notes', `slab${count}`, slab))
    ada.askForReceipt(count)
  }
  const reason = 'A draft holds 16 MB at most outside its own collections.'
  expect(await ada.closed).toEqual({ code: CLOSE.refused, reason })
  expect(ada.receipts.at(-1)).toBe(16)
  await expectEditingToGoOn(world, ben)

  ben.sendUpdate(captureUpdate(ben.doc, () => ben.doc.getMap('notes').clear())!)
  ben.sendUpdate(ben.write('notes', 'another', slab))
  await ben.roundTrip()
})

test('a script is told of a limit at once, and its other edits are saved', async () => {
  const world = await TestWorld.create(studio)
  const ada = await world.openTab()
  const oak = await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  const fields = { notes: 'x'.repeat(DRAFT_LIMITS.valueBytes) }
  expect(() => ada.session.draft.apply([{ op: 'set', collection: 'scenery', id: oak, fields }])).toThrow('1 MB at most')
  await ada.scenery.update(oak, { x: 2 })
  await ada.saved()
  expect((await world.openDraft()).scenery.list()).toMatchObject([{ id: oak, x: 2 }])
})

test.each<[string, (socket: RawSocket, count: number) => void]>([
  ['presence', (socket, count) => socket.sendAwareness(7, count, {})],
  ['requests', (socket) => socket.send(Uint8Array.of(MESSAGE.queryAwareness))],
])('a flood of %s ends its own socket, and no other', async (_, send) => {
  const world = await TestWorld.create(studio)
  const [eve, ben] = [await RawSocket.open(world, await world.token('reviewer')), await RawSocket.open(world)]
  let closed = false
  void eve.closed.then(() => (closed = true))
  for (let count = 0; !closed; await eve.roundTrip().catch(() => undefined))
    for (const end = count + 2 * PACE.requests.burst; count < end;) send(eve, ++count)
  expect(await eve.closed).toEqual({ code: CLOSE.flood, reason: expect.stringContaining('200 changes of presence') })
  await expectEditingToGoOn(world, ben)
})

test('a long backlog is all saved, in order, even if its sender hangs up at once', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await RawSocket.open(world), await RawSocket.open(world)]
  for (let count = 0; count < 3000; count++) ada.sendUpdate(ada.placeOak(`oak${count}`))
  ada.close()
  await expectEditingToGoOn(world, ben)
  await eventually(() => ben.doc.getMap('scenery').size).toBe(3001)
})

test('edits that wait for one that is late are taken together, however many they are', async () => {
  const world = await TestWorld.create(studio)
  const ada = await RawSocket.open(world)
  const [first, ...rest] = Array.from({ length: 250 }, (_, count) => ada.placeOak(`oak${count}`))
  for (const update of [...rest, first]) ada.sendUpdate(update)
  ada.askForReceipt(1)
  await eventually(() => ada.receipts).toEqual([1])
  expect(Y.encodeStateVector((await RawSocket.open(world)).doc)).toEqual(Y.encodeStateVector(ada.doc))
})

test('a person with too many sockets is refused another until one closes, and others are let in', async () => {
  const world = await TestWorld.create(studio)
  const { cookie } = await addMember(world, 'author')
  const sockets = await Promise.all(Array.from({ length: MAX_SOCKETS.person }, () => opened('/news/inbox', cookie)))
  expect(await knock(studio, `/sync/${world.id}`, cookie)).toMatchObject({
    status: 429,
    body: { detail: 'One person may have 200 sockets open at most.' },
  })
  await expectEditingToGoOn(world, await RawSocket.open(world))
  sockets[0].close()
  await eventually(() => knock(studio, `/sync/${world.id}`, cookie)).toEqual({ status: 101 })
})

test('the news socket is closed by any message, and any socket by a flood of pings', async () => {
  const { id } = await TestWorld.create(studio)
  const [talker, pinger] = [await opened(`/news/${id}`), await opened(`/sync/${id}`)]
  const closes = Promise.all([once(talker, 'close'), new Promise((resolve) => pinger.on('close', resolve))])
  talker.send('Hello')
  for (let count = 0; count <= 2 * MAX_PINGS; count++) pinger.ping()
  expect((await closes)[0].map(String)).toEqual(['1008', 'The news socket takes no messages.'])
})

test('a damaged message of any sort is taken, or closes its own socket with a reason, and no other', async () => {
  const world = await TestWorld.create(studio)
  const ben = await RawSocket.open(world)
  const author = Object.assign(new Y.Doc(), { clientID: 9 })
  const presence = new Awareness(author)
  presence.setLocalState({ tool: 'Raise' })
  const state = encodeAwarenessUpdate(presence, [9])
  presence.destroy()
  const messages = [
    syncMessage(SYNC.step1, Y.encodeStateVector(new Map([[9, 300]]))),
    syncMessage(
      SYNC.update,
      captureUpdate(author, () => author.getMap('scenery').set('oak', { x: 1 }))!,
    ),
    Uint8Array.of(MESSAGE.awareness, state.length, ...state),
    receiptMessage(300),
  ]
  const answered = async (message: Uint8Array): Promise<void> => {
    const eve = await RawSocket.open(world)
    eve.send(message)
    await eve.roundTrip().catch(async () => {
      expect(await eve.closed).toEqual({ code: CLOSE.refused, reason: 'The message is damaged.' })
    })
    eve.close()
  }
  await expectToSurvive(fc.oneof(...messages.map(damagedBytes)), answered, { runs: 40 })
  await expectEditingToGoOn(world, ben)
})
