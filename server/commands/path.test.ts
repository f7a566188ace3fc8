import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import { convert } from './convert'
import { path } from './path'

const SHARED = join(import.meta.dirname, '../../../shared/data/pathfinding')
const folder = mkdtempSync(join(tmpdir(), 'worldloom-path-'))
afterAll(() => rmSync(folder, { recursive: true }))

function saved(name: string, text: string) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

async function printed(map: string, scenarios: string, json = true) {
  const log = vi
    .spyOn(console, 'log')
    .mockImplementation(() => {})
    .mockClear()
  await path(map, { scenarios, json })
  return log.mock.calls.join('\n')
}

const map = saved('a.map', 'type octile\nheight 2\nwidth 4\nmap\n..@.\n..@.\n')
const trips = ['0 0 1 1', '0 0 0 0', '0 0 3 0', '2 0 2 0']
const scenarios = saved('a.scen', `version 1\n${trips.map((trip) => `0 a.map 4 2 ${trip} 0\n`).join('')}`)

test('--json prints each length, null where there is no path, and the time', async () => {
  expect(JSON.parse(await printed(map, scenarios))).toEqual({
    lengths: [Math.SQRT2, 0, null, null],
    searchMs: expect.any(Number),
  })
})

test('without --json there is a line for each scenario', async () => {
  expect(await printed(map, scenarios, false)).toBe('1.41421\n0.00000\nno path\nno path')
})

test('an error names the file that it is in', async () => {
  await expect(printed(map, map)).rejects.toThrow(`${map}: This is not a Moving AI scenario file`)
  await expect(printed(join(folder, 'absent.map'), scenarios)).rejects.toThrow(/absent.map: there is no such file/)
  await expect(printed(map, folder)).rejects.toThrow(/is a folder/)
})

test('a world has the lengths of the map that it was converted from', async () => {
  vi.spyOn(console, 'log').mockImplementation(() => {})
  await convert(saved('b.map', 'type octile\nheight 2\nwidth 4\nmap\n.TW.\n....\n'), join(folder, 'world'), {})
  expect(await printed(join(folder, 'world'), scenarios, false)).toBe('2.00000\n0.00000\n5.00000\nno path')
})

test('scenery is in the way, in a world that does not start at the origin', async () => {
  mkdirSync(join(folder, 'moved'))
  saved('moved/world.yaml', 'format: 1\nbounds: {x: -70, y: 5, width: 4, height: 2}')
  saved('moved/scenery.yaml', 'a: {kind: post, x: -68, y: 6}')
  mkdirSync(join(folder, 'moved/catalog'))
  saved('moved/catalog/renderables.yaml', 'post: {models: [post]}')
  saved(
    'moved/catalog/scenery-kinds.yaml',
    'post: {name: Post, category: A, renderable: post, footprint: {width: 1, height: 1, tiles: blocked}}',
  )
  expect(await printed(join(folder, 'moved'), scenarios, false)).toBe('1.41421\n0.00000\n4.41421\nno path')
})

if (!existsSync(SHARED)) test.skip(`the Moving AI scenarios are not checked, because ${SHARED} is absent`)
else
  test.each(readdirSync(SHARED).filter((name) => name.endsWith('.map')))(
    'every scenario of %s gets its optimal length',
    async (name) => {
      const file = join(SHARED, `${name}.scen`)
      const lines = readFileSync(file, 'utf8').trim().split('\n').slice(1)
      const { lengths } = JSON.parse(await printed(join(SHARED, name), file))
      // The files give six digits.
      const wrong = lines.filter((line, index) => !(Math.abs(lengths[index] / Number(line.split('\t')[8]) - 1) < 1e-5))
      expect([lengths.length, wrong]).toEqual([lines.length, []])
    },
    60_000,
  )
