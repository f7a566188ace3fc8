import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../server/package-root'
import { invitationPath, newAccount } from '../server/testing/people'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an owner starts a server with the command shown, plays on it, and watches a rollout', async ({
  studio,
  world,
  visitors,
}) => {
  const api = (path: string, body: object) => studio.api('POST', `/worlds/${world.id}${path}`, body)
  await api('/releases', { notes: '', channel: 'live' })
  const page = await visitors.arrive()
  const invitation = invitationPath((await api('/invitations', { role: 'owner' })).body.url)
  await page.request.post(`${studio.url}/api/v1${invitation}/accept`, { data: { account: newAccount('Ada') } })
  await page.goto(`${studio.url}/worlds/${world.id}/servers`)
  await page.getByLabel('Key name').fill('Attic')
  await page.getByRole('button', { name: 'Create key' }).click()
  const [setting, , , ...words] = (await page.getByLabel('Command').inputValue()).split(' ')
  const env = { WORLDLOOM_TOKEN: setting.split('=')[1], PORT: '0', WORLDLOOM_DATA: studio.dataFolder }
  const server = spawn(process.execPath, [join(PACKAGE_ROOT, 'dist', 'cli.js'), ...words, '--name', 'attic'], {
    env: env as unknown as NodeJS.ProcessEnv,
    stdio: 'ignore',
  })
  const exited = once(server, 'exit')
  try {
    const [row, rollout] = [page.getByRole('listitem', { name: 'attic' }), page.getByRole('group', { name: 'Rollout' })]
    await expect(row).toContainText('Healthy')

    await test.step('the game page finds its way to that server', async () => {
      const game = await page.context().newPage()
      await game.setViewportSize({ width: 320, height: 240 })
      await game.goto(studio.url)
      await game.getByRole('link', { name: 'Play live' }).click()
      await expect(row).toContainText('1 of 500')
      await game.close()
    })

    await test.step('a release is tried on it, and stopped by hand', async () => {
      await api('/releases', { notes: '' })
      await studio.api('PUT', `/worlds/${world.id}/channels/live`, { version: 2, canary: { seconds: 3600 } })
      await expect(rollout).toContainText('It has run well on attic')
      await expect(row).toContainText(/v2.*median \d/)
      await expectAccessible(page)
      await page.getByRole('button', { name: 'Stop and go back' }).click()
      await expect(rollout).toContainText('Ada stopped it. The channel is back on v1.')
      await expect(row).toContainText('v1')
    })

    server.kill('SIGTERM')
    await page.getByRole('button', { name: 'Remove attic' }).click()
    await expect(row).toBeHidden()
  } finally {
    server.kill('SIGKILL')
    await exited
  }
})
