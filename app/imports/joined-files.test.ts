import { expect, test } from 'vitest'
import { joinedFiles } from './joined-files'

const named = (...names: string[]) => names.map((name) => ({ name }))
const MISSING = 'desert.tmx needs "../sets/Desert.tsx", which is missing.'

test.each([
  ['a missing file joins the map', ['desert.tsx', 'sand.png'], MISSING, ['desert.tmx', 'desert.tsx', 'sand.png']],
  ['a folder with the map in it replaces the map', ['a/desert.tmx', 'a/desert.tsx'], MISSING, undefined],
  ['another map starts afresh', ['cave.tmx'], MISSING, undefined],
  ['with no problem, any file starts afresh', ['desert.tsx'], undefined, undefined],
])('%s', (_, added, problem, all = added) => {
  expect(joinedFiles(named('desert.tmx'), named(...added), problem)).toEqual(named(...all))
})
