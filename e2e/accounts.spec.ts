import { newAccount } from '../server/testing/people'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('someone joins by a link, changes their password, signs out and signs in again', async ({
  world,
  studio,
  visitors,
}) => {
  visitors.expected = /status of 40[14]/
  const { name, email, password } = newAccount('<b>Ada</b>')
  const link = (await studio.api('POST', `/worlds/${world.id}/invitations`, { role: 'reviewer' })).body.url
  const page = await visitors.arrive()
  await page.goto(link)
  await page.getByLabel('Name').fill(name)
  await page.getByLabel('Email').fill(email)
  await page.getByLabel('Password').fill(password)
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Create account' }).click()

  await page.getByRole('button', { name: 'Account', exact: true }).click()
  await expect(page.getByText(name)).toBeVisible()
  await page.getByRole('menuitem', { name: 'Your account' }).click()
  await page.getByLabel('Current password').fill(password)
  await page.getByLabel('New password', { exact: true }).fill('a better one')
  await page.getByLabel('New password again').fill('a better one')
  await page.getByRole('button', { name: 'Change password' }).click()
  await expect(page.getByText('Your password is changed.')).toBeVisible()
  await page.getByRole('button', { name: 'Account' }).click()
  await page.getByRole('menuitem', { name: 'Sign out' }).click()

  await page.getByLabel('Email').fill(email)
  await page.getByLabel('Password', { exact: true }).fill(password)
  await page.getByRole('button', { name: 'Sign in' }).click()
  await expect(page.getByText('do not match')).toBeVisible()
  await page.getByLabel('Password').fill('a better one')
  await page.getByRole('button', { name: 'Sign in' }).click()
  await expect(page.getByRole('listitem')).toHaveText(/^Meadow48 × 48.*Reviewer$/)
  await expect
    .poll(() =>
      page
        .getByRole('listitem')
        .locator('img')
        .evaluate((image: HTMLImageElement) => image.naturalWidth),
    )
    .toBeGreaterThan(0)
  await expectAccessible(page)

  await page.goto(link)
  await expect(page.getByText('This link has been used')).toBeVisible()
})

test('an owner manages members and tokens, and a removed member is shut out at once', async ({
  world,
  studio,
  visitors,
}) => {
  visitors.expected = /status of 404/
  const ben = await world.join('Ben', 'author')
  const { page } = await world.join('Ada', 'owner')
  await page.getByRole('button', { name: 'Scenery', exact: true }).click()
  await expectAccessible(page)
  page.on('dialog', (dialog) => dialog.accept())
  await page.getByRole('link', { name: 'Team and releases' }).click()

  await page.getByLabel('Token name').fill('Nightly build')
  await page.getByRole('button', { name: 'Create token' }).click()
  const token = await page.getByRole('textbox', { name: 'API token' }).inputValue()
  const statusWithToken = async () => (await studio.api('GET', `/worlds/${world.id}`, undefined, token)).status
  expect(await statusWithToken()).toBe(200)
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Revoke Nightly build' }).click()
  await expect.poll(statusWithToken).toBe(401)

  await page.getByLabel('Role of Ben').selectOption('reviewer')
  await expect(ben.page.getByText('Reviewing')).toBeVisible()
  await page.getByRole('button', { name: 'Remove Ben' }).click()
  await expect(ben.status).toHaveText('Refused')
})
