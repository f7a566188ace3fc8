import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an owner moves a world to the bin, restores it, and deletes it for good', async ({ studio, world }) => {
  const page = await world.enrol('Ada', 'owner')
  const row = page.getByRole('listitem').filter({ hasText: 'Meadow' })

  await page.goto(`${studio.url}/worlds/${world.id}/settings`)
  await page.getByRole('button', { name: 'Move to the bin' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Move to the bin' }).click()
  await expect(page.getByText('No worlds yet')).toBeVisible()

  await page.getByRole('link', { name: 'Bin 1' }).click()
  await expect(row).toContainText('deleted by Ada just now')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Restore Meadow' }).click()
  await expect(page.getByText('The bin is empty.')).toBeVisible()
  await page.getByRole('link', { name: 'My worlds' }).click()
  await expect(page.getByRole('link', { name: 'Meadow' })).toBeVisible()

  await studio.api('DELETE', `/worlds/${world.id}`)
  await page.goto(`${studio.url}/bin`)
  await page.getByRole('button', { name: 'Delete Meadow for good' }).click()
  const erase = page.getByRole('dialog').getByRole('button', { name: 'Delete for good' })
  await page.getByLabel('Type the world’s name').fill('Meado')
  await expect(erase).toBeDisabled()
  await page.getByLabel('Type the world’s name').fill('Meadow')
  await erase.click()
  await expect(page.getByText('The bin is empty.')).toBeVisible()
  expect((await studio.api('POST', `/bin/${world.id}/restore`)).status).toBe(404)
})
