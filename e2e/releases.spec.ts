import { addMember, invitationPath, newAccount } from '../server/testing/people'
import { startReceiver } from '../server/testing/receiver'
import { TestWorld } from '../server/testing/test-world'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an owner publishes, promotes, rolls back, protects and schedules, and the audit log has it all', async ({
  studio,
  world: { id },
  visitors,
}) => {
  visitors.expected = /status of 40[09]/
  const world = new TestWorld(studio, id)
  await world.api('POST', '/releases', { notes: 'First light', channel: 'live' })
  const page = await visitors.arrive()
  const invitation = invitationPath((await world.api('POST', '/invitations', { role: 'owner' })).body.url)
  await page.request.post(`${studio.url}/api/v1${invitation}/accept`, { data: { account: newAccount('Cleo') } })
  const [live, staging] = ['live', 'staging'].map((name) => page.getByRole('region', { name: `Channel ${name}` }))
  const dialog = page.getByRole('dialog')
  const press = (name: string, within = page.locator('body')) =>
    within.getByRole('button', { name, exact: true }).click()

  await test.step('a review’s link publishes its checkpoint to staging', async () => {
    await world.api('POST', '/terrain/grow', { east: 4 })
    const { checkpoint } = (await world.api('POST', '/reviews', { title: 'More room' })).body
    const { cookie } = await addMember(world, 'reviewer')
    await world.api('POST', '/reviews/1/verdicts', { verdict: 'approval', snapshot: checkpoint.hash }, cookie)
    await world.api('POST', '/terrain/grow', { north: 4 })
    await page.goto(`${studio.url}/worlds/${id}/releases?publish=${checkpoint.ref}`)
    await expect(page.getByLabel('Content').locator(':checked')).toHaveText('Review 1: More room · 1 approval')
    await page.getByLabel('Notes').fill('<b>Wider</b>')
    await press('staging', dialog)
    await press('Publish release')
    await expect(dialog).toContainText('Release 2 is on staging')
    await press('Done')
    await expect(page.getByRole('listitem', { name: 'Release 2' })).toContainText(
      /<b>Wider<\/b>.*\d KB.*Approved by Ada.*land/i,
    )
  })

  await test.step('it is promoted, and rolled back in one click', async () => {
    await press('Promote', staging)
    await press('Promote', dialog)
    await press('Roll back to v1', live)
    await expect(live).toContainText('First light')
  })

  await test.step('once live is protected, only the approved release can be scheduled', async () => {
    await press('Settings of live')
    await page.getByLabel('Protected').check()
    await page.getByLabel('Open to the public').check()
    await expect(page.getByLabel('Play link')).toHaveValue(`${studio.url}/play/${id}/live`)
    await press('Save')
    await expect(live).toContainText(/Takes 1 approval.*Public/)
    await press('Publish')
    await press('Publish release')
    await expect(dialog.getByRole('alert')).toHaveText(
      '“live” is protected: it takes 1 approval, and this content has none.',
    )
    await press('Cancel')
    await press('Promote release 2')
    await page.getByLabel('At a time').check()
    await press('Promote', dialog)
    await expect(live).toContainText('v2 goes on')
    await expectAccessible(page)
    await press('Cancel the schedule of v2')
    await expect(live).not.toContainText('v2 goes on')
  })

  await page.getByRole('link', { name: 'Audit log' }).click()
  const entries = page.getByRole('region', { name: 'Audit log' }).getByRole('listitem')
  await expect(entries).toContainText([
    'Cleo cancelled',
    'Cleo scheduled',
    'Cleo could not publish',
    'Cleo opened live',
    'Cleo protected',
    'Cleo rolled live back',
  ])
  await page.getByLabel('Action', { exact: true }).selectOption('Rolled back')
  await expect(entries).toHaveCount(1)

  const receiver = await startReceiver()
  try {
    await page.getByLabel('Webhook address').fill(receiver.url.replace('127.0.0.1', 'localhost'))
    await press('Add')
    await expect(page.getByLabel('Signing secret')).toHaveValue(/^whsec_/)
    await press('Test')
    await expect(page.getByRole('region', { name: 'Webhooks' })).toContainText('localhost is a private address')
  } finally {
    receiver.close()
  }
})
