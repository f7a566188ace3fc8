import { execFile } from 'node:child_process'
import { appendFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { PACKAGE_ROOT } from '../package-root'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()

/** A world with one oak, pulled with an author's token. */
async function pulledWorld() {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const draft = await world.openDraft()
  const oak = await draft.scenery.place({ kind: 'oak', x: 5, y: 5 })
  await draft.saved()
  const folder = await mkdtemp(join(tmpdir(), 'worldloom-pull-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const env = { ...process.env, WORLDLOOM_URL: studio.url, WORLDLOOM_TOKEN: await world.token('author') }
  const run = async (command, ...flags) =>
    (
      await promisify(execFile)(process.execPath, [join(PACKAGE_ROOT, 'dist/cli.js'), command, folder, ...flags], {
        env,
      })
    ).stdout
  await run('pull')
  const file = join(folder, 'scenery.yaml')
  const text = () => readFile(file, 'utf8')
  const edit = async (from, to) => writeFile(file, (await text()).replace(from, to))
  return { world, draft, oak, folder, file, run, text, edit }
}

test('a push keeps others’ newer work, and a pull keeps the folder’s, with its comments and line endings', async () => {
  const { world, draft, oak, file, run, text, edit } = await pulledWorld()
  await draft.scenery.update(oak, { rotation: 9 })
  await draft.terrain.raise({ x: 20, y: 20, radius: 4, metres: 2 })
  await draft.saved()
  await edit('x: 5', 'x: 7')
  await appendFile(file, '# By the gate\nzwell: { kind: well, x: 12, y: 12 }\n')

  expect(await run('push')).toContain('Pushed')
  const seen = await world.openDraft()
  expect(
    seen.scenery
      .list()
      .map(({ kind, x, rotation }) => [kind, x, rotation])
      .sort(),
  ).toEqual([
    ['oak', 7, 9],
    ['well', 12, 0],
  ])
  expect(await seen.terrain.heightAt(20, 20)).toBe(2)

  await seen.scenery.update('zwell', { scale: 2 })
  await seen.saved()
  expect(await run('push')).toContain('nothing to push')
  await edit('y: 12', 'y: 13')
  await edit(/\n/g, '\r\n')
  await run('pull')
  expect(await text()).toContain(
    '{ kind: oak, x: 7, y: 5, rotation: 9 }\r\n# By the gate\r\nzwell: { kind: well, x: 12, y: 13, scale: 2 }',
  )
  await run('push')
  expect((await world.openDraft()).scenery.list()).toContainEqual(
    expect.objectContaining({ id: 'zwell', scale: 2, y: 13 }),
  )
})

test('a clash and a slip are named and change nothing, and --prefer settles the clash', async () => {
  const { world, draft, oak, run, text, edit } = await pulledWorld()
  await draft.scenery.update(oak, { x: 6 })
  await draft.saved()
  await edit('x: 5', 'xx: 8')
  await expect(run('push')).rejects.toThrow(/scenery\.yaml, line 2.*xx/)
  await edit('xx: 8', 'x: 8')
  await expect(run('push')).rejects.toThrow(/Nothing was pushed[^]*Oak[^]*--prefer/)
  await expect(run('pull')).rejects.toThrow('Nothing was pulled')
  expect([await text(), draft.scenery.list()[0].x]).toEqual([expect.stringContaining('x: 8'), 6])

  await run('push', '--prefer', 'folder')
  expect((await world.openDraft()).scenery.list()[0].x).toBe(8)
})

test('a folder that was not pulled from this world is neither pushed nor written over', async () => {
  const { world, folder, run } = await pulledWorld()
  const zip = (await world.api('GET', `/snapshots/draft:${world.id}/folder.zip`)).body
  expect(await world.api('POST', `/pushes?base=${'0'.repeat(64)}`, zip)).toMatchObject({ status: 409 })
  await rm(join(folder, 'studio.json'))
  await expect(run('pull')).rejects.toThrow('Pull into an empty folder')
  await expect(run('push')).rejects.toThrow('has no studio.json')
})
