import { tilesOutwardFrom } from '../engine/world/coordinates'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

const FARMER = { x: 10, y: 36 }
const isTinted = ([red, green]: number[]) => red > green + 10

test('walling in a quest giver is reported, and opening a door clears it', async ({ world }) => {
  const { script } = world
  await script.spawns.place({ kind: 'farmer', ...FARMER })
  const [door, ...walls] = [...tilesOutwardFrom(FARMER, 3)].slice(25)
  for (const tile of walls) await script.scenery.place({ kind: 'wall', ...tile })
  const ada = await world.join('Ada', 'publisher')
  const { page } = ada
  const tab = page.getByRole('tab', { name: 'Problems' })
  const panel = page.getByRole('tabpanel', { name: 'Problems' })
  const summary = panel.getByRole('status')
  const problem = panel.getByRole('button', { name: 'No player can talk to Farmer.' })
  let doorway = ''

  await test.step('the last piece of wall is what makes it an error', async () => {
    await tab.click()
    await expect(summary).toHaveText('No problems')
    doorway = await script.scenery.place({ kind: 'wall', ...door })
    await expect(summary).toContainText('1 error')
    await expect(tab).toHaveText('Problems1')
  })

  await test.step('from the publish dialog it flies to its place, and shows the cut-off region', async () => {
    await page.getByRole('button', { name: 'Publish', exact: true }).click()
    await page.getByRole('dialog').getByRole('link', { name: 'No player can talk to Farmer.' }).click()
    await expect(page.getByRole('dialog')).toBeHidden()
    await expect(page).toHaveURL(/#view=10.5,36.5/)
    await expect.poll(() => ada.share(isTinted, [0.42, 0.42], [0.58, 0.55])).toBeGreaterThan(0.4)
    await expectAccessible(page)
  })

  await test.step('its fix is an edit that can be undone', async () => {
    await panel.getByRole('button', { name: 'Move it to' }).click()
    await expect.poll(() => script.spawns.list().find(({ kind }) => kind === 'farmer')).not.toMatchObject(FARMER)
    await expect(summary).toHaveText('No problems')
    await ada.press('Control+z')
    await problem.click()
    await expect(problem).toHaveAttribute('aria-current', 'true')
  })

  await test.step('a door clears it', async () => {
    await script.scenery.remove(doorway)
    await expect(summary).toHaveText('No problems')
  })
})
