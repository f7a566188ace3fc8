import { expect, test } from 'vitest'
import { ACTIONS } from './actions'

test('an action that shares a key with a later one is not always available', () => {
  const actions = Object.entries(ACTIONS)
  const shadowing = actions.filter(([, { keys = [] }], index) =>
    actions.slice(index + 1).some(([, later]) => later.keys?.some((key) => keys.includes(key))),
  )
  expect(shadowing.map(([name]) => name)).toContain('removeLastPoint')
  expect(shadowing.filter(([, action]) => !action.available)).toEqual([])
})
