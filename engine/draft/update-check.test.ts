import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { expectToSurviveDamage, seedIds } from '../world/testing/damage'
import { bake } from './bake'
import { decodeUpdate } from './decode-update'
import { captureUpdate, encodeDocument, hasGaps, loadDocument, META } from './document'
import { Draft } from './draft'
import { LimitError } from './limits'
import { Team } from './testing/team'
import { judgeUpdate, type Verdict } from './update-check'

const SPOT = { x: 64, y: 64, radius: 2 }

const judge = (doc: Y.Doc, update: Uint8Array): Verdict => judgeUpdate(doc, decodeUpdate(update))

test('an update cut short at any byte is found out before it is applied', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.raise(SPOT, 1)
  ada.remove(ada.place())
  const update = Y.mergeUpdates(ada.outbox.map((entry) => entry.update))
  for (let length = 0; length < update.length; length++) expect(() => decodeUpdate(update.slice(0, length))).toThrow()
})

test('an update waits for its author’s earlier one', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.place()
  ada.place()
  expect(ada.outbox.map(({ update }) => judge(team.server, update))).toEqual(['ready', 'incomplete'])
})

test('a deletion waits for what it deletes', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.remove(ada.place())
  expect(judge(team.server, ada.outbox[1].update)).toBe('incomplete')
})

test('one update in which two authors build on each other in turn is ready', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const before = loadDocument([encodeDocument(team.server)])
  const oak = ada.place()
  for (const [x, author] of [ben, ada, ben, ada].entries()) {
    await team.sync()
    author.update(oak, { x })
  }
  expect(judge(before, Y.encodeStateAsUpdate(ada.draft.doc, Y.encodeStateVector(before)))).toBe('ready')
})

test('a client may send back the whole draft, bakes and all', async () => {
  const team = await Team.of(1)
  team.authors[0].raise(SPOT, 1)
  await team.syncAndBake()
  expect(judge(team.server, encodeDocument(team.authors[0].draft.doc))).toBe('ready')
})

test.each<[string, (meta: Y.Map<unknown>) => unknown]>([
  ['sets the terrain’s root', (meta) => meta.set('terrain', '0'.repeat(64))],
  ['deletes the terrain’s root', (meta) => meta.delete('terrain')],
  ['adds a key beside it', (meta) => meta.set('other', 1)],
])('an update that %s is refused', async (_, write) => {
  const { server } = await Team.of(0)
  const client = loadDocument([encodeDocument(server)])
  expect(
    judge(
      server,
      captureUpdate(client, () => write(client.getMap(META)))!,
    ),
  ).toBe('writes-meta')
})

test('an update that would be joined on to the root by reusing the server’s client id is refused', async () => {
  const team = await Team.of(1)
  team.authors[0].raise(SPOT, 1)
  await team.syncAndBake()
  const client = new Y.Doc()
  client.clientID = team.server.clientID
  client.getArray('other').push([1, 2])
  expect(judge(team.server, encodeDocument(client))).toBe('writes-meta')
})

test('two clients that each wait for the other are found out', () => {
  const buildingOn = (client: number, other: number) => [1, client, 0, 0x88, other, 0, 1, 126]
  expect(judge(new Y.Doc(), Uint8Array.of(2, ...buildingOn(2, 1), ...buildingOn(1, 2), 0))).toBe('incomplete')
})

test.each([
  ['a write of no length', [1, 1, 7, 0, 0, 0, 0]],
  ['one client twice', [2, 1, 7, 0, 0, 1, 1, 7, 1, 0, 1, 0]],
  ['deletions that overlap', [0, 1, 7, 2, 0, 5, 2, 5]],
])('an update with %s is damaged', (_, bytes) => {
  expect(() => decodeUpdate(Uint8Array.from(bytes))).toThrow('The message is damaged.')
})

test('a damaged update that is judged ready applies whole, and leaves a draft that every client can read', async () => {
  seedIds()
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const [kept, doomed] = [ada.place(), ada.place()]
  ada.raise(SPOT, 1)
  await team.sync()
  const state = encodeDocument(team.server)
  for (const author of [ada, ben]) {
    author.raise(SPOT, 1)
    author.update(kept, { x: 3 })
    author.place()
  }
  ben.remove(doomed)
  const update = Y.mergeUpdates([...ada.outbox, ...ben.outbox].map((entry) => entry.update))
  let applied = 0

  await expectToSurviveDamage(
    update,
    async (damaged) => {
      const server = loadDocument([state])
      try {
        if (judge(server, damaged) !== 'ready') return
      } catch (error) {
        if (error instanceof LimitError) return
        throw error
      }
      Y.applyUpdate(server, damaged)
      applied++
      const reloaded = loadDocument([encodeDocument(server)])
      expect([hasGaps(server), hasGaps(reloaded)]).toEqual([false, false])
      expect(reloaded.getMap(META).toJSON()).toEqual(team.server.getMap(META).toJSON())
      await Draft.open(reloaded, team.blobs.read)
      await bake(reloaded, team.blobs.read, team.blobs.write)
    },
    { runs: 150 },
  )
  expect(applied).toBeGreaterThan(5)
})
