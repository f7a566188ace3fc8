import { expect, test } from 'vitest'
import { matchRows } from './use-row-keys'

test.each([
  ['one above is removed', 'bc', [2, 3]],
  ['one is added', 'xabc', [4, 1, 2, 3]],
  ['they change places', 'bac', [2, 1, 3]],
  ['one is edited to equal another', 'ccc', [1, 2, 3]],
])('rows keep their keys when %s', (_, rows, keys) => {
  expect(matchRows({ rows: [...'abc'], keys: [1, 2, 3], last: 3 }, [...rows]).keys).toEqual(keys)
})
