import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Studio } from '../../engine/client/studio'
import { tilesOutwardFrom } from '../../engine/world/coordinates'
import { PACKAGE_ROOT } from '../package-root'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const FARMER = { x: 6, y: 6 }

/** Runs `worldloom check` on an export of the draft. */
async function checkExported({ id }: TestWorld, ...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'worldloom-check-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const zip = await new Studio(studio.url, studio.token).request(
    'GET',
    `/worlds/${id}/snapshots/draft:${id}/folder.zip`,
  )
  writeFileSync(join(folder, 'vale.zip'), new Uint8Array(await zip.arrayBuffer()))
  const cli = join(PACKAGE_ROOT, 'dist', 'cli.js')
  return spawnSync(process.execPath, [cli, 'check', 'vale.zip', ...flags], { cwd: folder, encoding: 'utf8' })
}

test('a walled-in quest giver is reported alike everywhere and stops a release, until a door is opened', async () => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const draft = await world.openDraft()
  const farmer = await draft.spawns.place({ kind: 'farmer', ...FARMER })
  const walls = []
  for (const tile of [...tilesOutwardFrom(FARMER, 2)].slice(9))
    walls.push(await draft.scenery.place({ kind: 'wall', ...tile }))
  for (const kind of ['oak', 'pine']) await draft.scenery.place({ kind, x: 20, y: 20 })
  await draft.saved()
  const walledIn = (await world.api('POST', '/checkpoints', { name: 'Walled in' })).body.id

  const { body: problems } = await world.api('GET', '/problems')
  expect(problems).toMatchObject([
    { severity: 'error', object: { collection: 'spawns', id: farmer }, region: [{ x: 5, y: 5, width: 3, height: 3 }] },
    { severity: 'warning', check: 'overlap' },
  ])
  const failed = await checkExported(world, '--json')
  expect([failed.status, JSON.parse(failed.stdout), failed.stderr]).toEqual([
    1,
    problems,
    '1 error and 1 warning in vale.zip.\n',
  ])
  expect(await world.api('POST', '/releases', { notes: '', channel: 'live' })).toMatchObject({
    status: 422,
    body: { detail: expect.stringContaining('At (6, 6): No player can talk to Farmer.'), problems: [problems[0]] },
  })
  expect((await world.api('GET', '/releases')).body).toEqual([])

  await draft.scenery.remove(walls[0])
  await draft.saved()
  expect(await checkExported(world)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^warning {2}At \(20, 20\): \w+ overlaps \w+\. {2}\[overlap scenery\/\w+\]\n$/),
  })
  expect((await world.publish('live')).version).toBe(1)
  expect((await world.api('GET', '/problems?at=release:1')).body).toEqual([problems[1]])
  expect((await world.api('GET', `/problems?at=checkpoint:${walledIn}`)).body).toEqual(problems)
})

test('a hill under the player start, with a wolf under an oak, can be released', async () => {
  const world = await TestWorld.create(studio, { width: 48, height: 48 })
  const draft = await world.openDraft()
  await draft.terrain.raise({ x: 24, y: 24, radius: 8, metres: 40 })
  await draft.scenery.place({ kind: 'oak', x: 5, y: 5 })
  await draft.spawns.place({ kind: 'wolf', x: 5, y: 5 })
  await draft.saved()
  expect((await world.api('GET', '/problems')).body.length).toBeGreaterThan(0)
  await world.publish()
})

test('a ref that names nothing is refused', async () => {
  const world = await TestWorld.create(studio, { width: 8, height: 8 })
  const statusOf = async (at: string) => (await world.api('GET', `/problems?at=${at}`)).status
  expect(await Promise.all(['live', 'draft:%00', 'release:9'].map(statusOf))).toEqual([400, 400, 404])
})
