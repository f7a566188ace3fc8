import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { contentOf, openCollections } from './collection'
import { encodeDocument, loadDocument } from './document'
import { countWrites } from './draft-size'
import { readLandRecord, writeLandRecord } from './land-record'
import { countWritesKept, repack } from './repack'
import { Team } from './testing/team'

const repacked = (doc: Y.Doc): Y.Doc =>
  loadDocument([encodeDocument(repack(loadDocument([encodeDocument(doc)]), 'next', []))])

async function wornDraft(): Promise<{ doc: Y.Doc; oak: string }> {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  ben.draft.author = { id: 'ben', name: 'Ben' }
  const [oak, felled] = [ada.place({ name: 'Old oak' }), ada.place()]
  team.deliver()
  for (let x = 0; x < 50; x++) ben.update(oak, { x, y: x, name: null })
  ben.update(felled, { x: 1 })
  ada.remove(felled)
  team.deliver()
  return { doc: team.server, oak }
}

test('a repack keeps the objects, their signatures and the land’s record, in as few writes as it foretold', async () => {
  const { doc, oak } = await wornDraft()
  writeLandRecord(doc, { generation: 'second' })
  const packed = repacked(doc)
  expect(contentOf(openCollections(packed))).toEqual(contentOf(openCollections(doc)))
  expect([...packed.getMap('scenery').keys()]).toEqual([oak])
  expect(openCollections(packed).scenery.signatureOf(oak)?.by).toBe('Ben')
  expect(readLandRecord(packed)).toEqual(readLandRecord(doc))
  // Beside them, its own record.
  expect(countWrites(packed)).toBe(countWritesKept(doc) + 1)
  expect(countWrites(doc) - countWrites(packed)).toBeGreaterThanOrEqual(150)
})

test('an object that is malformed stays as it was', async () => {
  const { doc, oak } = await wornDraft()
  doc.getMap('scenery').set(`${oak}/x`, 'far away')
  const [before, after] = [doc, repacked(doc)].map((each) => openCollections(each).scenery)
  expect([after.values, after.malformed, after.malformed.size]).toEqual([before.values, before.malformed, 1])
})

test('other clients’ maps, lists, texts and XML survive', async () => {
  const { doc } = await wornDraft()
  doc.getMap('notes').set('list', Y.Array.from<Y.Text | Uint8Array>([new Y.Text('inner'), Uint8Array.of(7)]))
  doc.getArray('queue').push([1, 2, 3])
  doc.getArray('queue').delete(1)
  doc.getText('story').insert(0, 'Once upon a time')
  doc.getText('story').format(5, 4, { bold: true })
  const element = new Y.XmlElement('p')
  doc.getXmlFragment('page').push([element])
  element.setAttribute('lang', 'en')
  element.push([new Y.XmlText('Hello')])
  const read = (each: Y.Doc): unknown[] => [
    each.getMap('notes').toJSON(),
    each.getArray('queue').toJSON(),
    each.getText('story').toDelta(),
    each.getXmlFragment('page').toJSON(),
  ]
  expect(read(repacked(doc))).toEqual(read(doc))
})

test('a copy from before catches up, and brings no old write back', async () => {
  const { doc: old } = await wornDraft()
  old.getArray('queue').push([1, 2])
  const expected = structuredClone(contentOf(openCollections(old)))
  let packed = old
  for (let round = 0; round < 2; round++) {
    packed = repacked(packed)
    const writes = countWrites(packed)
    Y.applyUpdate(old, Y.encodeStateAsUpdate(packed, Y.encodeStateVector(old)))
    Y.applyUpdate(packed, encodeDocument(old))
    expect(countWrites(packed)).toBe(writes)
    for (const each of [old, packed])
      expect([contentOf(openCollections(each)), each.getArray('queue').toJSON()]).toEqual([expected, [1, 2]])
  }
})
