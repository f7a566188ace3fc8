import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('a fetch quest is written for a spawn, and can be finished in “try it”', async ({ world }) => {
  const id = await world.script.spawns.place({ kind: 'guard', x: 20, y: 20 })
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const catalog = page.getByRole('dialog', { name: 'Catalog' })
  const button = (name: string, within = catalog) => within.getByRole('button', { name, exact: true })
  async function typeOver(label: string, text: string, within = catalog) {
    await expect(within.getByLabel(label, { exact: true })).toBeFocused()
    await page.keyboard.insertText(text)
    await page.keyboard.press('Tab')
  }

  await ada.row('Guard').click()
  await ada.inspector.getByRole('button', { name: 'Talk' }).click()
  await button('Write a new dialogue', ada.inspector).click()
  await catalog.getByRole('tab', { name: 'Items' }).click()
  await button('New item').click()
  await typeOver('Name', 'Lost ring')
  await catalog.getByRole('tab', { name: 'Dialogues' }).click()

  const [asks, thanks] = [1, 2].map((number) => catalog.getByRole('listitem', { name: `Line ${number}` }))
  await asks.getByLabel('Says', { exact: true }).fill('I have lost my ring.\nHave you seen it?')
  await button('Add choice', asks).click()
  await typeOver('Player says', 'Here it is.')
  await button('The choice’s conditions and effects').click()
  await button('Add condition').click()
  await page.getByRole('menuitem', { name: 'Has at least' }).click()
  await asks.getByLabel('Item').selectOption('Lost ring')
  await button('Leads to: The end').click()
  await page.getByRole('option', { name: 'A new line' }).click()
  await typeOver('Says', 'Bless you.', thanks)
  await button('The line’s conditions and effects', thanks).click()
  await button('Add effect', thanks).click()
  await page.getByRole('menuitem', { name: 'Set the flag' }).click()
  await typeOver('Flag', 'ring found', thanks)

  const tryIt = catalog.getByRole('region', { name: 'Try it' })
  await button('Talk', tryIt).click()
  await expect(tryIt.getByRole('log')).toHaveText('I have lost my ring. Have you seen it?')
  await expect(button('Here it is. Needs Lost ring', tryIt)).toBeDisabled()
  await expectAccessible(page)
  await tryIt.getByRole('textbox', { name: 'Lost ring' }).fill('1')
  await page.keyboard.press('Enter')
  await button('Here it is.', tryIt).click()
  await expect(tryIt.getByRole('log')).toContainText('Bless you.')
  await expect(tryIt.getByRole('checkbox', { name: 'ring-found' })).toBeChecked()

  await expect.poll(() => world.script.spawns.list().find((spawn) => spawn.id === id)?.dialogue).toBeDefined()
})
