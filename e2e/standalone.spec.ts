import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { clientPartFormat } from '../engine/build/client-part'
import { manifestFormat } from '../engine/build/manifest'
import { chunkKeyAt } from '../engine/world/coordinates'
import { readBuildFile } from '../server/standalone/build-file'
import { CLI, runCli } from '../server/testing/cli'
import { writeOrchard } from '../server/testing/orchard-folder'
import { expectAccessible } from './support/accessible'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

test('a guest plays a build file with no studio, and a swap fetches only what changed', async ({ visitors }) => {
  const root = await mkdtemp(join(tmpdir(), 'worldloom-standalone-'))
  const [folder, file] = [join(root, 'orchard'), join(root, 'orchard.wlbuild')]
  async function build(...walls: [number, number][]) {
    await writeOrchard(folder, walls)
    expect(await runCli(['build', folder, file])).toMatchObject({ code: 0 })
  }
  await build()
  const env = { PORT: '0', WORLDLOOM_DATA: root } as unknown as NodeJS.ProcessEnv
  const server = spawn(process.execPath, [CLI, 'game', file], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exited = once(server, 'exit')
  try {
    const [url] = /http:\S+/.exec(String(await Promise.race([once(server.stdout, 'data'), exited])))!
    const page = await visitors.arrive()
    await page.setViewportSize({ width: 640, height: 480 })
    await page.goto(url)
    await page.getByLabel('Your name').fill('Ada')
    await expectAccessible(page)
    await page.keyboard.press('Enter')
    const ada = await new EditorPage(page).ready()
    await expect(page.getByRole('log')).toContainText('You receive: Apple × 3.')

    await test.step('a wall is built beside her: no page, socket or other chunk is loaded again', async () => {
      const fetched: string[] = []
      page.on('request', (request) => fetched.push(request.url().split('/').at(-1)!))
      page.on('websocket', (socket) => fetched.push(socket.url()))
      await build([4, 2])
      const { build: hash, read } = await readBuildFile(await readFile(file))
      const { client } = manifestFormat.decode(await read(hash))
      const changed = [client, clientPartFormat.decode(await read(client)).scenery.get(chunkKeyAt(4, 2))]
      await expect(page.getByText('v2', { exact: true })).toBeVisible()
      await expect.poll(() => fetched.length).toBeGreaterThan(1)
      await ada.ready()
      await ada.nextFrame()
      expect(fetched).toEqual(changed)
    })

    await test.step('she comes back with what she had', async () => {
      await page.keyboard.press('i')
      await page.getByRole('button', { name: 'Apple × 3' }).click({ button: 'right' })
      await page.getByRole('menuitem', { name: 'Drop one' }).click()
      await expect(page.getByRole('button', { name: 'Apple × 2' })).toBeVisible()
      await page.reload()
      await page.getByRole('button', { name: 'Continue' }).click()
      await page.getByRole('button', { name: 'Bag' }).click()
      await expect(page.getByRole('button', { name: 'Apple × 2' })).toBeVisible()
    })
    await page.close()
  } finally {
    server.kill('SIGKILL')
    await exited
    await rm(root, { recursive: true })
  }
})

test('a heat map is laid over the editor, and follows what servers report', async ({ studio, world }) => {
  const api = (path: string, body: object) => studio.api('POST', `/worlds/${world.id}${path}`, body)
  await api('/releases', { notes: '', channel: 'live' })
  const ada = await world.join('Ada', 'reviewer')
  const card = ada.page.getByRole('region', { name: 'Heat map' })
  await ada.page.getByRole('button', { name: 'Heat map of players' }).click()
  await expect(card).toContainText('Nobody has played a release yet')

  const hot = () => ada.share(([red, green, blue]) => red > 200 && green > 190 && blue < 110)
  const tiles = Array.from({ length: 64 * 48 }, (_, index) => [index, 2])
  await api('/channels/live/heat', { version: 1, kind: 'walks', chunks: [{ key: chunkKeyAt(0, 0), tiles }] })
  await expect(card).toContainText('6,144 steps')
  await expect(card.getByRole('list', { name: 'Legend' })).toHaveText('12')
  await expect.poll(hot).toBeGreaterThan(0.3)
  await card.getByRole('radio', { name: 'Deaths' }).check()
  await expect(card).toContainText('No deaths on this release.')
  await expect.poll(hot).toBeLessThan(0.02)
})
