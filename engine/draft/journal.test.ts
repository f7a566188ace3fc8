import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { expectToSurviveDamage, seedIds } from '../world/testing/damage'
import { encodeDocument, hasGaps, loadDocument } from './document'
import { replayJournal } from './journal'
import { Team } from './testing/team'

const SPOT = { x: 64, y: 64, radius: 8 }

test('edits that the document has already are not made again', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 3)
  const journal = [...ada.outbox]
  await team.syncAndBake()
  expect(replayJournal(team.server, journal, [])).toEqual([])
  expect((await team.join()).heightAt(SPOT)).toBe(3)
})

test('edits that build on a lost one are made again, once', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  for (const metres of [1, 2, 4]) ada.raise(SPOT, metres)
  const replayed = replayJournal(team.server, ada.outbox.slice(1), [])
  expect(replayed.map(({ replays }) => replays)).toEqual([1, 1])
  expect(replayJournal(team.server, replayed, [])).toEqual([])
  expect((await team.join()).heightAt(SPOT)).toBe(6)
})

test('an object is placed, moved and put back by a replay as it was by its author', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 1)
  const oak = ada.place()
  ada.update(oak, { tint: '#ff0000' })
  ada.change([
    { op: 'put', collection: 'scenery', id: oak, value: { kind: 'pine', x: 1, y: 2, rotation: 0, scale: 1 } },
  ])
  replayJournal(team.server, ada.outbox.slice(1), [])
  expect((await team.join()).scenery(oak)).toEqual(ada.scenery(oak))
})

test('the undo of a refused raise digs no hole', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 3)
  ada.history.undo()
  ada.raise(SPOT, 1)
  const [refused, ...later] = ada.outbox
  replayJournal(team.server, later, [refused])
  expect((await team.join()).heightAt(SPOT)).toBe(1)
})

test('a patch that two tabs have both replayed counts once', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 1)
  ada.raise(SPOT, 3)
  const tabs = [1, 2].map(() => loadDocument([encodeDocument(team.server)]))
  for (const tab of tabs) Y.applyUpdate(team.server, replayJournal(tab, ada.outbox.slice(1), [])[0].update)
  expect((await team.join()).heightAt(SPOT)).toBe(3)
})

test('an entry whose update is damaged is made again from its edit, if it cannot be applied', async () => {
  seedIds()
  const team = await Team.of(1)
  const [ada] = team.authors
  const oak = ada.place()
  const state = encodeDocument(team.server)
  const [entry] = ada.outbox
  const replayed = (update: Uint8Array) => {
    const doc = loadDocument([state])
    replayJournal(doc, [{ ...entry, update }], [])
    return doc
  }
  expect(replayed(entry.update.slice(0, -9)).getMap('scenery').has(oak)).toBe(true)
  await expectToSurviveDamage(entry.update, (update) => expect(hasGaps(replayed(update))).toBe(false), { runs: 60 })
})
