import { expect, test } from 'vitest'
import { splitBacklog } from './backlog'
import type { JournalEntry } from './journal'
import { MAX_UPDATE_BYTES } from './sync-protocol'
import { Team } from './testing/team'

const SPOT = { x: 64, y: 64, radius: 8 }

const piecesOf = (entries: JournalEntry[]): string[] =>
  splitBacklog(entries).map((piece) => piece.map(({ id }) => id).join('+'))

test('edits travel one by one, so that a refusal sets aside only one', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.place()
  ada.flatten(SPOT, 1)
  ada.raise(SPOT, 1)
  ada.history.undo()
  expect(piecesOf(ada.outbox)).toEqual(['1', '2', '3', '4'])
})

test('a flatten that was undone travels with its undo and all between', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.place()
  ada.flatten(SPOT, 1)
  ada.place()
  ada.history.undo()
  ada.history.undo()
  ada.place()
  expect(piecesOf(ada.outbox)).toEqual(['1', '2+3+4+5', '6'])
})

test('edits are parted after all where together they would pass the size limit', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.flatten(SPOT, 1)
  ada.history.undo()
  const update = new Uint8Array(MAX_UPDATE_BYTES * 0.75)
  expect(piecesOf(ada.outbox.map((entry) => ({ ...entry, update })))).toEqual(['1', '2'])
})
