import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { carryComments } from './carry-comments'

const HEAD = '# yaml-language-server: $schema=schema/scenery.json\n'

test('comments stay with their entries and fields, and values are the fresh ones', () => {
  const old = `${HEAD}# The mill\nmill:\n  Kind: barn # for now\n  x: 1\n# Goes\ncrate: { kind: crate, x: 2 }\nwell: { kind: well, x: 3 } # dry\n`
  const fresh = `${HEAD}apple: { kind: oak, x: 0 }\nmill: { kind: barn, x: 9 }\nwell: { kind: well, x: 4 }\n`
  expect(carryComments(old, fresh)).toBe(
    `${HEAD}apple: { kind: oak, x: 0 }\n# The mill\nmill:\n  kind: barn # for now\n  x: 9\nwell: { kind: well, x: 4 } # dry\n`,
  )
})

test('a text with no comments gives the fresh bytes', () => {
  const fresh = `${HEAD}oak: { tint: "#aabbcc" }\n`
  expect(carryComments(`${HEAD}oak:\n  tint: "#000000"\n`, fresh)).toBe(fresh)
})

test('a file that is now empty keeps its heading, and one that was empty takes entries', () => {
  expect(carryComments('# Ours\n\noak: {}\n', HEAD)).toBe(`${HEAD}# Ours\n`)
  const filled = carryComments('# Nothing yet\n', `${HEAD}oak: { x: 1 }\n`)
  expect([filled.includes('# Nothing yet'), parse(filled)]).toEqual([true, { oak: { x: 1 } }])
})
