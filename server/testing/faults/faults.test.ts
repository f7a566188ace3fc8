import { cp, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { PACKAGE_ROOT } from '../../package-root'
import { kindsFor } from './faults'
import { runFaults } from './harness'
import { Ledger, WORLD, type Entry } from './ledger'

/** A copy of the built server with one piece of its code replaced. Resolves with its `cli.js`. */
async function mutatedServer(pattern: RegExp, replacement: string): Promise<string> {
  const root = await mkdtemp(join(tmpdir(), 'worldloom-mutant-'))
  onTestFinished(() => rm(root, { recursive: true }))
  for (const name of ['package.json', 'next.config.js', 'node_modules', '.next', 'prisma'])
    await symlink(join(PACKAGE_ROOT, name), join(root, name))
  const dist = join(root, 'dist')
  await cp(join(PACKAGE_ROOT, 'dist'), dist, { recursive: true })
  let matches = 0
  for (const name of (await readdir(dist)).filter((name) => name.endsWith('.js'))) {
    const code = await readFile(join(dist, name), 'utf8')
    await writeFile(
      join(dist, name),
      code.replace(pattern, () => (matches++, replacement)),
    )
  }
  expect(matches, `The built server must have ${pattern} once. Bring the mutation up to date.`).toBe(1)
  return join(dist, 'cli.js')
}

test('through one fault of each kind, no saved edit is lost or doubled, and all copies agree', async () => {
  const kinds = kindsFor(1)
  const report = await runFaults({ seed: 1, faults: kinds.length })
  expect(report.failure).toBeUndefined()
  expect(report.struck).toEqual(Object.fromEntries(kinds.map((kind) => [kind, 1])))
  expect(report.releases).toBe(5)
}, 400_000)

test('the harness fails a studio that sends the receipt before the commit', async () => {
  const waitBeforeReceipt = /this\.room\.[\w.]+\(\)(?=\.then\(\s*\(\) => this\.send\(receiptMessage)/g
  const command = await mutatedServer(waitBeforeReceipt, 'Promise.resolve()')
  const report = await runFaults({ seed: 1, faults: 1, kinds: ['kill -9 before a save commits'], command })
  expect(report.failure?.message).toMatch(/^In Postgres, .*saved .* is lost/)
})

test.each([
  ['an unsaved edit that has arrived', [1000, 1000], 3, []],
  ['an unsaved edit that has not', [1000, 0], 2, []],
  ['a lost raise', [0, 0], 2, ['the saved raise at (0, 0) is lost']],
  ['a doubled raise', [1000, 2000], 2, ['(1, 0) is 2 m high, and was raised by 1']],
  ['a lost move', [1000, 0], 1, ['Ada’s saved edit of object oak is lost']],
])('the ledger judges %s', (_, corners, x, faults) => {
  const ledger = new Ledger()
  const saved: Entry[] = [{ author: 'Ada', corner: 0 }, ...[1, 2].map((x) => ({ author: 'Ada', object: 'oak', x }))]
  ledger.entries.push(...saved, { author: 'Ada', corner: 1 }, { author: 'Ada', object: 'oak', x: 3 })
  const heights = new Int32Array(WORLD.width * WORLD.height)
  heights.set(corners)
  expect(ledger.check({ heights, objects: new Map([['oak', x]]) }, new Set(saved))).toEqual(faults)
})
