import { sql } from '../server/testing/sql'
import { expectAccessible } from './support/accessible'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

test('a damaged draft says why, and its owner recovers it from a checkpoint', async ({ studio, visitors, world }) => {
  visitors.expected = /status of 42[23]/
  await world.script.scenery.place({ kind: 'oak', x: 20, y: 20 })
  const oneOak = await world.script.checkpoints.make('One oak')
  await world.script.scenery.place({ kind: 'pine', x: 28, y: 20 })
  await world.script.saved()
  await studio.api('POST', `/worlds/${world.id}/branches`, { name: 'Harbour', from: `checkpoint:${oneOak}` })
  await sql(studio, `UPDATE "DraftUpdate" SET bytes = 'garbage' WHERE "draftId" = $1 AND sequence = 3`, [world.id])
  await studio.api('POST', `/worlds/${world.id}/inspections`)

  const page = await world.enrol('Olga', 'owner')
  await page.goto(`${studio.url}/worlds/${world.id}`)
  await expect(page.getByRole('heading', { name: 'The draft of Meadow is damaged' })).toBeVisible()
  await expect(page.getByText('Row 3 of the draft’s log cannot be read.')).toBeVisible()
  await expect(page.getByLabel('Start again from').locator(':checked')).toContainText('One oak')
  await expect(page.getByRole('link', { name: 'Harbour' })).toHaveAttribute('href', /\?draft=/)
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Recover' }).click()
  await expect(new EditorPage(page).status).toHaveText('Saved')
  await world.script.connect()
  expect(world.script.scenery.list()).toMatchObject([{ kind: 'oak' }])
})
