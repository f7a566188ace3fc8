import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { captureUpdate, encodeDocument, loadDocument, META } from './document'
import { Team } from './testing/team'
import { decodeUpdate, judgeUpdate, type Verdict } from './update-check'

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
