import { readFileSync } from 'node:fs'
import type { Locator, Page } from '@playwright/test'
import { restoreFirstState } from '../server/testing/sql'
import { expectAccessible } from './support/accessible'
import type { Spot } from './support/editor-page'
import { expect, test } from './support/fixtures'

const WEST: Spot = [0.3, 0.6]
const EAST: Spot = [0.7, 0.6]

const unsavedWork = (page: Page): Locator => page.getByRole('region', { name: 'Unsaved work' })
const databasesIn = (page: Page): Promise<string[]> =>
  page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name!))

async function download(button: Locator): Promise<{ name: string; mimeType: string; buffer: Buffer }> {
  const [file] = await Promise.all([button.page().waitForEvent('download'), button.click()])
  return { name: file.suggestedFilename(), mimeType: '', buffer: readFileSync(await file.path()) }
}

async function signOut(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Account' }).click()
  await page.getByRole('menuitem', { name: 'Sign out' }).click()
}

test('edits made offline outlive the tab, an upgrade and a restored backup', async ({ world, studio, visitors }) => {
  visitors.expected = /status of 426|ChunkLoadError/
  const ada = await world.join('Ada', 'author')
  const context = ada.page.context()
  await ada.command('Help: getting started')
  const guide = ada.page.getByRole('region', { name: 'Getting started' })
  await expect(guide).toContainText('0/4')
  await ada.choose('Place scenery', 'Oak')
  await ada.click(EAST)
  await expect(guide.getByRole('button', { name: 'Done: Place a tree' })).toBeVisible()
  await expect(ada.status).toHaveText('Saved')

  await context.setOffline(true)
  await expect(ada.status).toHaveText('Offline')
  await ada.click(WEST)
  await ada.command('Edit the catalog')
  await expect(ada.page.getByRole('dialog')).toContainText('The catalog could not be fetched')
  await ada.page.keyboard.press('Escape')

  // The studio has moved on, and a newer page has upgraded the database under this one.
  await ada.page.route('**/api/v1/drafts/*', (route) => route.fulfill({ status: 426, json: { protocol: 2 } }))
  await context.setOffline(false)
  await expect(ada.status).toHaveText('Reload')
  await expect(ada.page.getByRole('alert', { name: 'Update' })).toBeVisible()
  const [name] = await databasesIn(ada.page)
  await ada.page.evaluate(
    (name) =>
      new Promise(
        (resolve) =>
          (indexedDB.open(name, 2).onsuccess = ({ target }) => resolve((target as IDBOpenDBRequest).result.close())),
      ),
    name,
  )
  await ada.click([0.5, 0.3])
  await expect(await ada.summary()).toContainText('3 pieces')
  await ada.press('w')
  await ada.click(EAST)
  await ada.set('Scale', '2')
  await ada.page.close()
  expect(world.script.scenery.list()).toHaveLength(1)

  await restoreFirstState({ studio, id: world.id })
  await world.script.connect()
  const next = await context.newPage()
  await next.goto(studio.url)
  await expect(unsavedWork(next)).toContainText(/\d unsaved edits/)
  await unsavedWork(next).getByRole('link', { name: 'Open to save' }).click()
  await expect(next.getByText('This draft has gone back to an earlier state')).toBeVisible()
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ scale: 1 }, { scale: 1 }])
  await next.getByRole('button', { name: 'See why' }).click()
  await expect(next.getByText('It changes an object that the draft does not have.')).toBeVisible()
  expect((await download(next.getByRole('button', { name: 'Export unsaved work' }))).name).toMatch(/\.wlwork$/)
  await expect(next.getByRole('button', { name: 'Done: Place a tree' })).toBeVisible()
})

test('a removed author exports her work and signs out, and another brings it in', async ({
  world,
  studio,
  visitors,
}) => {
  visitors.expected = /status of 40[14]/
  const ada = await world.join('Ada', 'author')
  const context = ada.page.context()
  const [{ id }] = (await studio.api('GET', `/worlds/${world.id}/members`)).body
  await ada.choose('Place scenery', 'Oak')
  await studio.api('DELETE', `/worlds/${world.id}/members/${id}`)
  await expect(ada.status).toHaveText('Refused')
  await ada.click(WEST)
  await expect(ada.page.getByRole('button', { name: 'Export unsaved work' })).toBeVisible()
  await ada.page.close()

  const page = await context.newPage()
  const answer = page.waitForResponse('**/api/v1/session')
  await page.goto(`${studio.url}/worlds/${world.id}`)
  expect((await answer).headers()['worldloom-build']).toMatch(/^[0-9a-f]{16}$/)
  await expect(unsavedWork(page)).toContainText('Meadow1 unsaved edit')

  // Her session ends. She can still reach her work, and whoever signs in next cannot.
  const hers = await context.cookies()
  await context.clearCookies()
  await page.goto(studio.url)
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible()
  await expect(unsavedWork(page)).toContainText('Meadow')
  const ben = await world.enrol('Ben', 'author')
  await context.addCookies(await ben.context().cookies())
  await page.goto(studio.url)
  await signOut(page)
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible()
  await expect(unsavedWork(page)).toBeHidden()

  await context.addCookies(hers)
  const other = await context.newPage()
  await other.route('**/api/v1/**', async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, headers: { ...response.headers(), 'worldloom-build': 'next' } })
  })
  for (const tab of [other, page]) await tab.goto(studio.url)
  await expect(unsavedWork(other)).toContainText('you can no longer open this world')
  await signOut(page)
  const warning = page.getByRole('dialog', { name: 'Sign out with unsaved work?' })
  await expect(warning).toContainText('Meadow')
  await expectAccessible(page)
  const file = await download(warning.getByRole('button', { name: 'Export' }))
  await expect(other.getByRole('status', { name: 'Update' })).toContainText('Reload when it suits you.')
  await other.unrouteAll({ behavior: 'ignoreErrors' })
  await warning.getByRole('button', { name: 'Remove it and sign out' }).click()
  for (const tab of [page, other]) await expect(tab.getByRole('heading', { name: 'Sign in' })).toBeVisible()
  expect(await databasesIn(page)).toEqual([])
  expect(await page.evaluate(() => Object.keys(localStorage).join())).not.toContain(world.id)

  const cy = await world.join('Cy', 'author')
  const dialog = cy.page.getByRole('dialog')
  await cy.command('Bring in unsaved work')
  await dialog.getByLabel('File of unsaved work').setInputFiles({ ...file, buffer: file.buffer.subarray(0, -9) })
  await expect(dialog.getByRole('alert')).toHaveText('This file of unsaved work is damaged: it ends too soon.')
  await dialog.getByLabel('File of unsaved work').setInputFiles(file)
  await expect(dialog).toContainText('Ada’s work on Meadow1 edit to bring in.')
  await dialog.getByRole('button', { name: 'Bring it in' }).click()
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ kind: 'oak' }])
  await cy.command('Bring in unsaved work')
  await dialog.getByLabel('File of unsaved work').setInputFiles(file)
  await expect(dialog).toContainText('The draft has had 1 edit already.')
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  await cy.press('Control+z')
  await expect.poll(() => world.script.scenery.list()).toEqual([])

  await expect(cy.page.getByRole('status', { name: 'Update' })).toBeHidden()

  await cy.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError')
    }
  })
  await cy.page.context().setOffline(true)
  await expect(cy.status).toHaveText('Offline')
  await cy.press('Control+Shift+z')
  await expect(cy.page.getByText('Your edits exist only in this tab')).toBeVisible()
})
