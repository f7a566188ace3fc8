import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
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
  await expect(printed(folder, scenarios)).rejects.toThrow(/is a folder/)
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
