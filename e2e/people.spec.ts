import { newIdentity, startProvider } from '../server/testing/oidc-provider'
import { startStudio } from '../server/testing/studio'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an administrator comes in through a provider, adds someone, and disables them', async ({ visitors }) => {
  visitors.expected = /status of 403/
  const provider = await startProvider()
  const studio = await startStudio({ env: provider.env })
  try {
    provider.serve(studio.url)
    const [ada, ben] = [await visitors.arrive(), await visitors.arrive()]
    await ada.goto(studio.setupUrl)
    await ada.getByRole('button', { name: 'Continue with Example ID' }).click()
    await expect(ada.getByText('You were not let in by Example ID.')).toBeVisible()
    provider.visitor = newIdentity()
    await ada.getByRole('button', { name: 'Continue with Example ID' }).click()

    await ada.getByRole('button', { name: 'Account', exact: true }).click()
    await ada.getByRole('menuitem', { name: 'People' }).click()
    await ada.getByRole('button', { name: 'Add someone' }).click()
    await ada.getByLabel('Name').fill('Ben')
    await ada.getByLabel('Email').fill('ben@example.com')
    await ada.getByRole('button', { name: 'Add', exact: true }).click()
    await ben.goto(await ada.getByLabel('Password link').inputValue())
    await ben.getByLabel('New password').fill('a good password')
    await ben.getByRole('button', { name: 'Save and sign in' }).click()
    await expect(ben.getByRole('button', { name: 'Account', exact: true })).toBeVisible()

    await ada.getByRole('button', { name: 'Done' }).click()
    await ada.getByRole('button', { name: 'Manage Ben' }).click()
    await ada.getByRole('menuitem', { name: 'Disable account…' }).click()
    await ada.getByRole('button', { name: 'Disable account' }).click()
    await expect(ada.getByRole('listitem').filter({ hasText: 'Ben' })).toContainText('Disabled')
    await expectAccessible(ada)

    await ben.reload()
    await expect(ben.getByRole('button', { name: 'Sign in with Example ID' })).toBeVisible()
    await ben.getByLabel('Email').fill('ben@example.com')
    await ben.getByLabel('Password').fill('a good password')
    await ben.getByRole('button', { name: 'Sign in', exact: true }).click()
    await expect(ben.getByText('This account is disabled.')).toBeVisible()

    await test.step('markup that gets into a page cannot run, and the tests hear of it', async () => {
      visitors.expected = /status of 403|Content Security Policy/
      await ben.evaluate(() =>
        document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="document.title=1">'),
      )
      await expect.poll(() => visitors.complaints.splice(0)).toEqual([expect.stringContaining('script-src')])
      await expect(ben).toHaveTitle('Worldloom')
    })
  } finally {
    await visitors.leave()
    await studio.stop()
    provider.close()
  }
})
