import { execFile } from 'node:child_process'
import { chmod, mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { PACKAGE_ROOT } from './package-root'
import { startStudio } from './testing/studio'

const scratch = await mkdtemp(join(tmpdir(), 'worldloom-install-'))
await chmod(scratch, 0o755)
afterAll(() => rm(scratch, { recursive: true, force: true }))

/** As from a terminal, with nothing of the npm or the test runner that started this. */
const TERMINAL = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_ENV|WORLDLOOM_)/.test(name),
  ),
)

const run = async (cwd, [program, ...args], env = {}) =>
  (
    await promisify(execFile)(program, args, { cwd, env: { ...TERMINAL, ...env }, maxBuffer: 2 ** 26 }).catch((error) =>
      Promise.reject(new Error(error.message + error.stdout)),
    )
  ).stdout

async function tarball() {
  await run(PACKAGE_ROOT, ['npm', 'pack', '--ignore-scripts', '--pack-destination', scratch])
  return join(
    scratch,
    (await readdir(scratch)).find((name) => name.endsWith('.tgz')),
  )
}

/** Of the files as they are now, committed or not. */
async function gitUrl() {
  const repository = join(scratch, 'worldloom.git')
  const git = [
    'git',
    '--git-dir',
    repository,
    '--work-tree',
    PACKAGE_ROOT,
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
  ]
  await run(scratch, ['git', 'init', '--bare', repository])
  await run(PACKAGE_ROOT, [...git, 'add', '.'])
  await run(PACKAGE_ROOT, [...git, 'commit', '--message', 'Everything'])
  return `git+file://${repository}`
}

const TYPED_SCRIPT = `
  import { openDraft } from 'worldloom/client'
  const draft = await openDraft({ url: '', token: '', world: '' })
  await draft.tools.use('road', [], { roadWidth: 2 })
  // @ts-expect-error: the types are real ones, and not any
  await draft.catalog.items.add({ name: 7, renderable: 'apple' })`

test.for([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s, the studio runs and so do the examples', { timeout: 900_000 }, async ([name, source]) => {
  const folder = join(scratch, name)
  await mkdir(folder)
  await run(folder, ['npm', 'install', '--prefix=.', '--prefer-offline', '--no-audit', '--no-fund', await source()])
  expect(await run(folder, ['npx', '--no', '--', 'worldloom', '--help'])).toContain('start')

  const studio = await startStudio({ command: join(folder, 'node_modules', '.bin', 'worldloom') })
  onTestFinished(() => studio.stop())
  const page = await (await fetch(`${studio.url}/sign-in`)).text()
  const assets = [...page.matchAll(/"(\/_next\/static\/[^"\\]+\.(?:js|css))"/g)].map(([, path]) => path)
  expect(assets.length).toBeGreaterThan(2)
  for (const path of [...assets, '/api/v1/openapi.json'])
    expect((await fetch(studio.url + path)).status, path).toBe(200)

  const { id } = (await studio.api('POST', '/worlds', { name: 'Vale', width: 64, height: 64, template: 'flat' })).body
  const example = (file) =>
    run(folder, ['node', `node_modules/worldloom/examples/${file}`, id], {
      WORLDLOOM_URL: studio.url,
      WORLDLOOM_TOKEN: studio.token,
    })
  expect(await example('build-an-orchard.js')).toContain('Built an orchard')
  expect(await studio.api('POST', `/worlds/${id}/releases`, { channel: 'live' })).toMatchObject({ status: 201 })
  expect(await example('play-the-quest.js')).toContain('Finished the quest on release 1')

  await writeFile(join(folder, 'script.mts'), TYPED_SCRIPT)
  const tsc = join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc')
  expect(
    await run(folder, ['node', tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'script.mts']),
  ).toBe('')
})
