import { expect, onTestFinished, test } from 'vitest'
import NodeWebSocket from 'ws'
import { WebsocketProvider } from 'y-websocket'
import * as Y from 'yjs'
import { META, readTerrainRoot } from '../../engine/draft/document'
import { CLOSE, MAX_UPDATE_BYTES, SYNC, syncMessage, TOO_LARGE } from '../../engine/draft/sync-protocol'
import { eventually } from '../testing/eventually'
import { knock, RawSocket } from '../testing/raw-socket'
import { sharedStudio } from '../testing/suite-studio'
import { socketSignedWith, TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const OAK = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }

async function stockProvider(world: TestWorld, token: string, by = 'params'): Promise<WebsocketProvider> {
  const provider = new WebsocketProvider(`${studio.url.replace('http', 'ws')}/sync`, world.id, new Y.Doc(), {
    disableBc: true,
    ...(by === 'params'
      ? { params: { token }, WebSocketPolyfill: NodeWebSocket as unknown as typeof WebSocket }
      : { WebSocketPolyfill: socketSignedWith(token) }),
  })
  onTestFinished(() => (provider.destroy(), provider.doc.destroy()))
  await eventually(() => provider.synced).toBe(true)
  return provider
}

const sceneryIn = async (world: TestWorld): Promise<string[]> =>
  [...(await RawSocket.open(world)).doc.getMap('scenery').keys()].sort()

test.each(['params', 'a header'])('an unmodified provider syncs both ways, with its token in %s', async (by) => {
  const world = await TestWorld.create(studio)
  const script = await world.openDraft()
  const { doc } = await stockProvider(world, await world.token('author'), by)
  doc.getMap('scenery').set('theirs', OAK)
  await eventually(() => script.scenery.list()).toEqual([{ id: 'theirs', ...OAK }])
  const id = await script.scenery.place({ kind: 'pine', x: 2, y: 2 })
  await eventually(() => doc.getMap('scenery').get(id)).toMatchObject({ kind: 'pine' })
})

test('an unmodified provider brings its offline edits back after a bake', async () => {
  const world = await TestWorld.create(studio)
  const provider = await stockProvider(world, studio.token)
  const script = await world.openDraft()
  provider.disconnect()
  provider.doc.getMap('scenery').set('offline', OAK)
  await script.terrain.raise({ x: 9, y: 9, radius: 3, metres: 1 })
  await script.saved()
  await world.bake()
  provider.connect()
  await eventually(() => script.scenery.list()).toMatchObject([{ id: 'offline' }])
})

test('a reviewer’s unmodified provider stays connected and follows the draft', async () => {
  const world = await TestWorld.create(studio)
  const script = await world.openDraft()
  await script.scenery.remove(await script.scenery.place({ kind: 'oak', x: 1, y: 1 }))
  const provider = await stockProvider(world, await world.token('reviewer'))
  provider.disconnect()
  provider.connect()
  await eventually(() => provider.synced).toBe(true)
  const id = await script.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await eventually(() => provider.doc.getMap('scenery').has(id)).toBe(true)
  expect(provider.wsconnected).toBe(true)
})

test('a reviewer who sends an Update is cut off, and it is not applied', async () => {
  const world = await TestWorld.create(studio)
  const reviewer = await RawSocket.open(world, await world.token('reviewer'))
  reviewer.sendUpdate(reviewer.placeOak('oak'))
  expect(await reviewer.closed).toEqual({ code: CLOSE.readOnly, reason: 'Reviewers cannot edit the draft.' })
  expect(await sceneryIn(world)).toEqual([])
})

test('a reviewer’s SyncStep2 is ignored, its deletions too', async () => {
  const world = await TestWorld.create(studio)
  const author = await RawSocket.open(world)
  author.sendUpdate(author.placeOak('kept'))
  await author.roundTrip()
  const reviewer = await RawSocket.open(world, await world.token('reviewer'))
  reviewer.placeOak('added')
  reviewer.doc.getMap('scenery').delete('kept')
  reviewer.sendUpdate(Y.encodeStateAsUpdate(reviewer.doc), SYNC.step2)
  await reviewer.roundTrip()
  expect(await sceneryIn(world)).toEqual(['kept'])
})

test.each<[string, (socket: RawSocket) => Uint8Array | string]>([
  ['a truncated update', (socket) => syncMessage(SYNC.update, socket.placeOak('half').slice(0, -1))],
  ['a truncated message', (socket) => syncMessage(SYNC.update, socket.placeOak('half')).slice(0, -1)],
  ['an empty message', () => new Uint8Array()],
])('%s closes its socket after the receipts that are due, and no part of it is applied', async (_, damaged) => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await RawSocket.open(world), await RawSocket.open(world)]
  ada.sendUpdate(ada.placeOak('whole'))
  ada.askForReceipt(1)
  ada.send(damaged(ada))
  ada.askForReceipt(2)
  expect(await ada.closed).toEqual({ code: CLOSE.refused, reason: 'The message is damaged.' })
  expect(ada.receipts).toEqual([1])
  await ben.roundTrip()
  expect([...ben.doc.getMap('scenery').keys()]).toEqual(['whole'])
})

test('an update over the size limit is refused with the reason', async () => {
  const world = await TestWorld.create(studio)
  const ada = await RawSocket.open(world)
  ada.sendUpdate(ada.write('scenery', 'vast', new Uint8Array(MAX_UPDATE_BYTES)))
  expect(await ada.closed).toEqual({ code: CLOSE.refused, reason: TOO_LARGE })
  expect(await sceneryIn(world)).toEqual([])
})

test.each([
  ['an Update', SYNC.update],
  ['a SyncStep2', SYNC.step2],
])('not even an owner can set the terrain’s root with %s', async (_, kind) => {
  const world = await TestWorld.create(studio)
  const ada = await RawSocket.open(world)
  const root = readTerrainRoot(ada.doc)
  ada.sendUpdate(ada.write(META, 'terrain', '0'.repeat(64)), kind)
  expect(await ada.closed).toEqual({ code: CLOSE.refused, reason: 'Only the studio may change the terrain’s root.' })
  expect(readTerrainRoot((await RawSocket.open(world)).doc)).toBe(root)
})

test('an update that comes before the one it builds on waits for it, and so does its receipt', async () => {
  const world = await TestWorld.create(studio)
  const ada = await RawSocket.open(world)
  const [first, second] = [ada.placeOak('first'), ada.placeOak('second')]
  ada.sendUpdate(second)
  ada.askForReceipt(1)
  await ada.roundTrip()
  expect([await sceneryIn(world), ada.receipts]).toEqual([[], []])
  ada.sendUpdate(first)
  await eventually(() => ada.receipts).toEqual([1])
  expect(await sceneryIn(world)).toEqual(['first', 'second'])
})

test('a copy from an earlier epoch is turned away before the upgrade', async () => {
  const { id } = await TestWorld.create(studio)
  expect(await knock(studio, `/sync/${id}?epoch=earlier`, studio.token)).toMatchObject({ status: 409 })
})

test('whoever a client claims to be, others see who it signed in as', async () => {
  const world = await TestWorld.create(studio)
  const { presence } = (await world.openTab()).session
  const eve = await RawSocket.open(world, await world.token('reviewer', 'Eve'))
  eve.sendAwareness(7, 1, { tool: 'Raise', user: { id: 'admin-token', name: 'Administrator', colour: '#000000' } })
  await eventually(() => presence.peers).toMatchObject([{ client: 7, tool: 'Raise', user: { name: 'Eve' } }])
  expect(presence.peers[0].user.id).not.toBe('admin-token')
})

test('nobody can speak for another’s client, or take it off the list', async () => {
  const world = await TestWorld.create(studio)
  const { presence } = (await world.openTab()).session
  const ada = await RawSocket.open(world, await world.token('author', 'Ada'))
  const eve = await RawSocket.open(world, await world.token('reviewer', 'Eve'))
  ada.sendAwareness(1, 1, { tool: 'Raise' })
  await ada.roundTrip()
  eve.sendAwareness(1, 50, { tool: 'Forged' })
  eve.sendAwareness(2, 1, { tool: 'First' })
  eve.sendAwareness(1, 51, null)
  eve.sendAwareness(2, 2, { tool: 'Last' })
  await eventually(() => presence.peers.map(({ user, tool }) => `${user.name}: ${tool}`)).toEqual([
    'Ada: Raise',
    'Eve: Last',
  ])
})
