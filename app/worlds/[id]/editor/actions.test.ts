import { expect, test } from 'vitest'
import { ACTIONS } from './actions'

test('no two of the editor’s actions share a key', () => {
  const keys = Object.values(ACTIONS).flatMap((action) => ('keys' in action ? (action.keys ?? []) : []))
  expect(keys.length).toBeGreaterThan(20)
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([])
})
