import { expect, test } from 'vitest'
import { mergeText } from './merge-text'

const BASE = 'Wolves took two lambs.\nBring me pelts.'

test('changes to different words both stay', () => {
  const [mine, theirs] = [`${BASE} Hurry!`, BASE.replace('two', 'three of my')]
  const both = 'Wolves took three of my lambs.\nBring me pelts. Hurry!'
  expect([mergeText(BASE, mine, theirs), mergeText(BASE, theirs, mine)]).toEqual([both, both])
})

test.each([
  [BASE.replace('two', 'twos'), BASE.replace('two', 'atwo')],
  [`${BASE} Hurry!`, `${BASE} Please.`],
  ['Wolves came.', BASE.replace('Bring', 'Fetch')],
])('“%s” clashes with “%s”', (mine, theirs) => {
  expect(mergeText(BASE, mine, theirs)).toBeUndefined()
})
