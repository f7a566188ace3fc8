import { expect, test } from 'vitest'
import { drawn, drawTiles } from '../nav/testing/grid'
import { readMovingAiMap, readScenarios, tilesOfMap } from './moving-ai'

const MAP = 'type octile\nheight 2\nwidth 4\nmap\n.GSW\nT@O.\n'
const SCENARIOS = 'version 1\n0\tmy maps/a.map\t4\t2\t0\t0\t3\t1\t3.41421\n'
const scenariosIn = (text: string) => readScenarios(Buffer.from(text), { width: 4, height: 2 })

test('a map’s first row is north, and its water is for flyers', () => {
  expect(drawTiles(tilesOfMap(readMovingAiMap(Buffer.from(MAP))))).toBe(
    drawn(`
      ...~
      ###.`),
  )
})

test('a scenario’s rows count from the north', () => {
  expect(scenariosIn(SCENARIOS)).toEqual([{ start: { x: 0, y: 1 }, goal: { x: 3, y: 0 }, length: 3.41421 }])
})

test.each([
  ['Windows line ends', Buffer.from(MAP.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', Buffer.from(`\ufeff${MAP}`)],
  ['UTF-16', Buffer.from(`\ufeff${MAP}`, 'utf16le')],
  ['blank lines and trailing spaces', Buffer.from(MAP.replaceAll('\n', ' \n\n'))],
])('a map with %s reads the same', (_, bytes) => {
  expect(readMovingAiMap(bytes)).toEqual(readMovingAiMap(Buffer.from(MAP)))
})

test.each([
  ['', /not a Moving AI map/],
  [MAP.replace('octile', 'hex'), /type is “hex”/],
  [MAP.replace('width 4\n', ''), /gives no width/],
  [MAP.replace('width 4', 'width 8193'), /width is “8193”.*1 to 8192/],
  [MAP.replace('T@O.\n', ''), /height is 2, but it has 1 rows/],
  [MAP.replace('T@O.', 'T@O'), /Line 6 has 3 tiles/],
  [MAP.replace('W', '?'), /Line 5 has “\?” in column 4/],
])('a bad map is refused with its cause: %#', (text, cause) => {
  expect(() => readMovingAiMap(Buffer.from(text))).toThrow(cause)
})

test.each([
  [MAP, /not a Moving AI scenario file/],
  ['version 1\n0 a.map 4 2', /Line 2 has 4 of a scenario’s 9 fields/],
  ['version 1\n0 a.map 4 2 0 0.5 1 1 1', /“0.5” where a whole number/],
  ['version 1\n0 a.map 4 2 0 0 1 1 far', /“far” where a length/],
  ['version 1\n0 a.map 9 9 0 0 1 1 1', /for a map of 9 × 9, but this one is 4 × 2/],
  ['version 1\n\n0 a.map 4 2 0 0 4 1 1', /Line 3 names tile 4, 1, which is outside/],
])('a bad scenario is refused with its cause: %#', (text, cause) => {
  expect(() => scenariosIn(text)).toThrow(cause)
})
