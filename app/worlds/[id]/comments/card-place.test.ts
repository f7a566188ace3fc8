import { expect, test } from 'vitest'
import { cardPlace } from './card-place'

const CARD = { width: 320, height: 300 }
const DESK = { width: 900, height: 600 }
const PHONE = { width: 360, height: 700 }

test.each([
  ['to the right of its pin', { x: 100, y: 100 }, DESK, { x: 140, y: 68 }],
  ['to the left and raised, in the far corner', { x: 850, y: 590 }, DESK, { x: 522, y: 292 }],
  ['at the foot of a phone', { x: 180, y: 100 }, PHONE, { x: 20, y: 392 }],
  ['at the head of a phone, if the pin is at its foot', { x: 180, y: 600 }, PHONE, { x: 20, y: 8 }],
  ['in a corner, with no pin in sight', undefined, DESK, { x: 572, y: 8 }],
])('a card goes %s', (_, pin, view, place) => {
  expect(cardPlace(pin, CARD, view)).toEqual(place)
})
