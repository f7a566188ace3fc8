import { expect, test } from 'vitest'
import { hashOf, placeOf } from './address'

test('a link gives back the camera and the selection', () => {
  const place = {
    orbit: { target: [-12.5, 64, 3.25], yaw: -40, pitch: 35.5, distance: 80, topDown: true },
    selection: [
      { collection: 'scenery', id: 'a1' },
      { collection: 'scenery', id: 'mill:door' },
      { collection: 'routes', id: 'watch' },
    ],
  } as const
  expect(placeOf(hashOf(place))).toEqual(place)
})

test.each([
  '',
  '#',
  '#view=1,2',
  '#view=1,2,3,4,5,-6',
  '#view=NaN,0,0,0,40,30',
  '#view=1e9,0,0,0,40,30&grounds=grass&%',
])('the address “%s” names no place', (hash) => expect(placeOf(hash)).toEqual({ selection: [] }))
