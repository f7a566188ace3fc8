import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('a footprint is painted in one undo step, and a reviewer watches it read-only', async ({ world }) => {
  const [ada, ben] = [await world.join('Ada', 'author'), await world.join('Ben', 'reviewer')]
  for (const person of [ben, ada]) {
    await person.menu('World', 'Edit the catalog…')
    await person.page.getByRole('combobox', { name: 'Search scenery' }).fill('cottage')
  }
  const { page } = ada
  const flyOnly = ben.page.getByRole('gridcell', { name: 'fly-only' })
  await expect(ben.page.getByLabel('Category')).toBeDisabled()
  await expectAccessible(page)

  await page.getByRole('radio', { name: 'Fly-only' }).check()
  const tiles = page.getByRole('gridcell')
  await tiles.nth(8).dragTo(tiles.nth(12))
  await expect(flyOnly).toHaveCount(5)
  for (const key of ['ArrowDown', 'Space']) await page.keyboard.press(key)
  await expect(flyOnly).toHaveCount(6)

  await tiles.nth(0).hover()
  await page.mouse.down()
  await expect(flyOnly).toHaveCount(7)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(flyOnly).toHaveCount(6)
  for (const left of [5, 0]) {
    await page.keyboard.press('Control+z')
    await expect(flyOnly).toHaveCount(left)
  }
})

test('deleting a kind that is in use says where, and replaces it', async ({ world }) => {
  for (const x of [10, 14]) await world.script.scenery.place({ kind: 'birch', x, y: 12 })
  const kinds = () => world.script.scenery.list().map(({ kind }) => kind)
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  await ada.menu('World', 'Edit the catalog…')
  await page.getByRole('combobox', { name: 'Search scenery' }).fill('birch')
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()

  const asking = page.getByRole('dialog', { name: 'Delete Birch?' })
  await expect(asking).toContainText('2 placed objects')
  await expectAccessible(page)
  await asking.getByRole('button', { name: 'Replace with' }).click()
  await page.keyboard.type('palm')
  await page.keyboard.press('Enter')
  await asking.getByRole('button', { name: 'Replace and delete' }).click()
  await expect.poll(kinds).toEqual(['palm', 'palm'])

  await page.keyboard.press('Control+z')
  await expect.poll(kinds).toEqual(['birch', 'birch'])
  await page.getByRole('combobox', { name: 'Search scenery' }).fill('birch')
  await page.getByRole('dialog').getByRole('button', { name: 'Birch 14, 12' }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('14')
})

test('invalid YAML outlasts a reload and another author’s move, and is then applied alone', async ({ world }) => {
  const { spawns } = world.script
  const id = await spawns.place({ kind: 'wolf', x: 20, y: 20 })
  const wolf = () => spawns.list().find((spawn) => spawn.id === id)
  const { page } = await world.join('Ada', 'author')
  const select = () => page.getByRole('treeitem', { name: 'Wolf' }).click()
  await select()
  await page.getByRole('button', { name: 'YAML' }).click()
  const text = page.getByRole('textbox', { name: 'Descriptor as YAML' })
  const status = page.getByRole('status', { name: 'Descriptor status' })

  await text.press('Control+End')
  await page.keyboard.type('behaviour: fl')
  await page.getByRole('listbox').getByRole('option', { name: 'flee' }).click()
  await expect.poll(wolf).toMatchObject({ behaviour: 'flee' })
  await page.keyboard.type(' # shy\nsped: 7')
  await expect(status).toContainText('Line 6: There is no key “sped”. Did you mean “speed”?')
  await expectAccessible(page)
  await page.keyboard.press('Tab')
  await expect(text).not.toBeFocused()

  await spawns.update(id, { x: 30 })
  await page.reload()
  await select()
  await expect(status).toContainText('Not applied')
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('30')
  await status.getByRole('button', { name: 'Use that' }).click()
  await expect.poll(wolf).toMatchObject({ x: 30, speed: 7 })
  await expect(text).toContainText(/x: 30.*# shy/)
})
