import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { emptyContent } from '../world/content'
import { MAX_COORDINATE } from '../world/coordinates'
import { MAX_PATCH_SIDE, patchFormat, type Patch } from '../world/patch'
import { splitBacklog } from './backlog'
import { openCollections } from './collection'
import { decodeUpdate } from './decode-update'
import { captureUpdate, encodeDocument, LANES, loadDocument, readTerrainRoot } from './document'
import { checkContentFits, sizeOf } from './draft-size'
import type { ObjectChange } from './edit'
import { DRAFT_LIMITS, UPDATE_LIMITS } from './limits'
import { rewriteDraft } from './rewrite'
import { MAX_UPDATE_BYTES } from './sync-protocol'
import { Team } from './testing/team'
import { judgeUpdate } from './update-check'

const OAK = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
const FULL = 'A draft holds 500,000 placed objects at most. Delete some to make room.'

const oaks = (count: number, more = {}): ObjectChange[] =>
  Array.from({ length: count }, (_, at) => ({
    op: 'put',
    collection: 'scenery',
    id: `oak${at}`,
    value: { ...OAK, ...more },
  }))

/** Counts as if the draft held all but `room` of what it may, which would take seconds to put there. */
function leaveRoom(doc: Y.Doc, measure: 'placed' | 'bytes', room: number): void {
  sizeOf(doc)[measure] = DRAFT_LIMITS[measure] - room
}

/** What the studio says to an update from any Yjs client. */
function judged(server: Y.Doc, write: (doc: Y.Doc) => unknown): string {
  const client = loadDocument([encodeDocument(server)])
  const update = captureUpdate(client, () => write(client))!
  try {
    return judgeUpdate(server, decodeUpdate(update))
  } catch (error) {
    return (error as Error).message
  }
}

const level = (side: number, x = 0): Patch => ({
  kind: 'add',
  box: { x, y: 0, width: side, height: side },
  deltas: new Int32Array(side * side),
})
const patching = (patch: Patch, count: number) => (doc: Y.Doc) =>
  doc
    .getMap(LANES)
    .set('1', Y.Array.from(Array<Uint8Array>(count).fill(patchFormat.encode({ id: 1, stamp: 1, patch }))))
const nested = (depth: number): unknown => (depth === 0 ? 1 : [nested(depth - 1)])
const times = (count: number, act: (index: number) => unknown) => Array.from({ length: count }, (_, at) => act(at))

test.each<[string, (doc: Y.Doc) => unknown, string]>([
  ['a vast value', (doc) => doc.getMap('scenery').set('a', 'x'.repeat(2 ** 20)), 'One object may be 1 MB at most'],
  ['a deep value', (doc) => doc.getMap('scenery').set('a', nested(33)), '32 levels deep'],
  ['a value just within', (doc) => doc.getMap('scenery').set('a', nested(32)), 'ready'],
  [
    'a million and one values',
    (doc) => doc.getMap('scenery').set('a', Array(1e6).fill(null)),
    '1,000,000 values at most',
  ],
  [
    'a value of every sort',
    (doc) => doc.getMap('scenery').set('a', [{ b: -300, c: 0.5 }, 0.1, 1n, 'é', new Uint8Array(2), true]),
    'ready',
  ],
  ['a wide patch', patching(level(MAX_PATCH_SIDE + 1), 1), '512 tiles a side at most'],
  ['a far patch', patching(level(1, MAX_COORDINATE + 1), 1), '200,000 tiles from the origin at most'],
  ['a patch beside the world', patching(level(1, 5000), 1), 'ready'],
  ['as many whole patches as may be', patching(level(MAX_PATCH_SIDE), 32), 'ready'],
  ['one whole patch more', patching(level(MAX_PATCH_SIDE), 33), 'may cover 8,388,608 tiles at most'],
  ['a root of another program’s', (doc) => doc.getText('notes').insert(0, 'Hello'), 'ready'],
  ['many roots', (doc) => times(33, (at) => doc.getMap(`root${at}`).set('a', 1)), '32 root types beside its own'],
  ['a root with a vast name', (doc) => doc.getMap('x'.repeat(201)).set('a', 1), 'names of 200 characters'],
  ['a subdocument', (doc) => doc.getMap('notes').set('a', new Y.Doc()), 'no subdocuments'],
  [
    'maps within maps',
    (doc) =>
      times(33, () => 0)
        .reduce<Y.Map<unknown>>((map) => map.set('a', new Y.Map()), doc.getMap('notes'))
        .set('a', 1),
    'Shared types may be 32 levels deep at most.',
  ],
  [
    'an object that takes on another’s nature',
    (doc) => doc.getMap('scenery').set('a', { inner: Object.fromEntries([['__proto__', new Uint8Array(1)]]) }),
    'The message is damaged.',
  ],
])('the studio’s answer to %s', async (_, write, answer) => {
  expect(judged((await Team.of(0)).server, write)).toContain(answer)
})

test('an update of too many writes is refused before they are all read', () => {
  const count = [0xff, 0xff, 0xff, 0x7f]
  const collected = new Uint8Array(2 * UPDATE_LIMITS.writes + 2).map((_, at) => at % 2)
  const update = new Uint8Array(Buffer.concat([Uint8Array.of(1, ...count, 7, 0), collected]))
  expect(() => decodeUpdate(update)).toThrow('An edit may hold 50,000 writes at most.')
})

test('an update from too many clients is refused', () => {
  const oneEach = times(UPDATE_LIMITS.newClients + 1, (at) => [1, 0x80 | (at % 128), 1 + (at >> 7), 0, 0, 1]).flat()
  const update = Uint8Array.of(0xe9, 0x07, ...(oneEach as number[]), 0)
  expect(() => judgeUpdate(new Y.Doc(), decodeUpdate(update))).toThrow('from 1,000 Yjs clients at most')
})

test('what other programs keep in a draft has a share of its own', async () => {
  const { server } = await Team.of(0)
  server.getText('notes').insert(0, 'x'.repeat(DRAFT_LIMITS.foreignBytes))
  expect(judged(server, (doc) => doc.getText('notes').insert(0, 'x'))).toContain('16 MB at most outside')
  expect(judged(server, (doc) => doc.getMap('scenery').set('a', OAK))).toBe('ready')
})

test('the studio lets a full draft be changed, emptied and swapped about, and only not added to', async () => {
  const { server } = await Team.of(0)
  server.getMap('scenery').set('old', OAK)
  leaveRoom(server, 'placed', 0)
  const scenery = (doc: Y.Doc) => doc.getMap('scenery')
  expect([
    judged(server, (doc) => doc.getMap('spawns').set('new', {})),
    judged(server, (doc) => scenery(doc).set('old/x', 2)),
    judged(server, (doc) => scenery(doc).set('old', { ...OAK, x: 2 })),
    judged(server, (doc) => scenery(doc).delete('old')),
    judged(server, (doc) => (scenery(doc).delete('old'), scenery(doc).set('new', OAK))),
    judged(server, patching(level(4), 1)),
  ]).toEqual([FULL, 'ready', 'ready', 'ready', 'ready', 'ready'])
})

test('a draft that is past its size takes what makes it smaller', async () => {
  const { server } = await Team.of(0)
  server.getMap('scenery').set('old', { ...OAK, name: 'A long name' })
  leaveRoom(server, 'bytes', -1000)
  expect(judged(server, (doc) => doc.getMap('scenery').set('old/x', 2))).toContain('96 MB at most')
  expect(judged(server, (doc) => doc.getMap('scenery').set('old', OAK))).toBe('ready')
})

test('a draft that has been written to too often still lets people delete', async () => {
  const { server } = await Team.of(0)
  server.getMap('scenery').set('old', OAK)
  sizeOf(server)
  const copy = loadDocument([encodeDocument(server)])
  const verdictOn = (write: () => unknown) => () => judgeUpdate(server, decodeUpdate(captureUpdate(copy, write)!))
  server.store.clients.set(7, Array<Y.GC>(DRAFT_LIMITS.writes))
  expect(verdictOn(() => copy.getMap('scenery').delete('old'))()).toBe('ready')
  expect(verdictOn(() => copy.getMap('scenery').set('new', OAK))).toThrow('remembers 5,000,000 writes at most')
})

test('an edit that does not fit is refused whole, and nothing is sent', async () => {
  const [ada] = (await Team.of(1)).authors
  leaveRoom(ada.draft.doc, 'placed', 1000)
  expect(() => ada.change(oaks(1001, { properties: { story: 'x'.repeat(2000) } }))).toThrow(FULL)
  expect([ada.outbox, ada.history.undoLabel]).toEqual([[], undefined])
})

test('an undo that does not fit can be made once there is room', async () => {
  const [ada] = (await Team.of(1)).authors
  const oak = ada.place()
  ada.remove(oak)
  leaveRoom(ada.draft.doc, 'placed', 0)
  expect(() => ada.history.undo()).toThrow(FULL)
  leaveRoom(ada.draft.doc, 'placed', 1)
  ada.history.undo()
  expect(ada.scenery(oak)).toBeDefined()
})

test('heavy objects travel in several updates, and are undone as one', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.change(oaks(1000, { properties: { story: 'x'.repeat(10_000) } }))
  const sizes = ada.outbox.map(({ update }) => update.length)
  expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(MAX_UPDATE_BYTES)
  expect(Math.max(...sizes)).toBeLessThan(MAX_UPDATE_BYTES / 2)
  ada.history.undo()
  expect(ada.draft.content.scenery.size).toBe(0)
})

test('a backlog of patches that pack small is parted by the ground that they cover', () => {
  const patch: Patch = {
    ...level(MAX_PATCH_SIDE),
    kind: 'blend',
    targets: new Int32Array(),
    weights: new Uint16Array(),
  }
  const entry = (id: number, undoes?: number) => ({
    id: String(id),
    edit: [{ op: 'patch', id, undoes, patch } as const],
    update: new Uint8Array(40),
    replays: 0,
  })
  const entries = Array.from({ length: 40 }, (_, at) => entry(at + 1, at < 20 ? undefined : 40 - at))
  expect(splitBacklog(entries).map(({ length }) => length)).toEqual([32, 8])
})

test('a restore, merge or import that does not fit is refused', async () => {
  const { server } = await Team.of(0)
  leaveRoom(server, 'placed', 1)
  const rewrite = (ids: string[]) => () =>
    rewriteDraft(server, openCollections(server), {
      terrain: readTerrainRoot(server),
      objects: ids.map((id) => ({ collection: 'scenery', id, after: OAK })),
    })
  expect(rewrite(['a'])).not.toThrow()
  expect(rewrite(['b'])).toThrow(FULL)
})

test('a new world with too many entries of one sort is refused', () => {
  const layers = new Map(Array.from({ length: DRAFT_LIMITS.entries + 1 }, (_, at) => [`${at}`, { name: 'Layer' }]))
  expect(() => checkContentFits({ ...emptyContent(), layers })).toThrow('100,000 entries in “layers” at most')
})

test('the size that is kept up to date is the one that a fresh count gives', () => {
  const step = fc.tuple(fc.nat(1), fc.nat(6), fc.constantFrom('a', 'b', 'a/x'), fc.nat(20))
  const agrees = (steps: [number, number, string, number][]): void => {
    const docs = [1, 2].map((clientID) => Object.assign(new Y.Doc(), { clientID }))
    docs.forEach(sizeOf)
    for (const [who, what, key, length] of steps) {
      const [doc, text] = [docs[who], 'x'.repeat(length)]
      const acts = [
        () => doc.getMap('scenery').set(key, { text }),
        () => [1, 2].forEach(() => doc.getMap('layers').set(key, text)),
        () => doc.getMap('scenery').delete(key),
        () => doc.getMap('notes').set(key, Y.Array.from([text, text])),
        () => doc.getText('text').insert(doc.getText('text').length >> 1, text),
        () => doc.getText('text').delete(0, doc.getText('text').length >> 1),
        () => Y.applyUpdate(doc, encodeDocument(docs[1 - who])),
      ]
      doc.transact(acts[what])
    }
    const read = (doc: Y.Doc) => ({ ...sizeOf(doc), entries: sizeOf(doc).entries.get('layers') ?? 0 })
    for (const doc of docs) expect(read(doc)).toEqual(read(loadDocument([encodeDocument(doc)])))
  }
  fc.assert(fc.property(fc.array(step, { maxLength: 30, size: 'max' }), agrees), { seed: 1, numRuns: 100 })
})
