import { expect, test } from 'vitest'
import { keepPlaces } from './keep-places'

test('an item that goes leaves a gap, and moves no other', () => {
  expect(keepPlaces(['sword', 'shield', 'bow'], ['shield', 'bow'])).toEqual([undefined, 'shield', 'bow'])
})

test('new items fill the gaps first', () => {
  expect(keepPlaces([undefined, 'shield'], ['shield', 'club', 'key'])).toEqual(['club', 'shield', 'key'])
})
