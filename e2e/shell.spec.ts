import { expectAccessible } from './support/accessible'
import { isGrass, isRed } from './support/editor-page'
import { expect, test } from './support/fixtures'

test('the outliner finds, renames, sorts into a layer, locks and hides', async ({ world }) => {
  await world.script.scenery.place({ kind: 'cottage', x: 24, y: 24 })
  await world.script.scenery.place({ kind: 'oak', x: 5, y: 5 })
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const cottage = () => world.script.scenery.list().find(({ kind }) => kind === 'cottage')!

  await page.getByRole('searchbox', { name: 'Search the objects' }).fill('cott')
  await expect(page.getByRole('treeitem')).toHaveCount(2)
  for (const key of ['ArrowDown', 'ArrowDown', 'F2']) await page.keyboard.press(key)
  await page.getByRole('textbox', { name: 'New name' }).fill('<b>The mill</b>')
  await page.keyboard.press('Enter')
  await expect(ada.inspector.getByRole('heading', { name: '<b>The mill</b>' })).toBeVisible()

  await page.getByRole('button', { name: 'New layer' }).click()
  await page.getByRole('textbox', { name: 'New name' }).fill('Village')
  await page.keyboard.press('Enter')
  await expect.poll(() => cottage().layer).toBeDefined()
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Lock Village' }).click()
  await ada.press('Delete')
  await ada.press('Escape')
  await ada.click([0.45, 0.4])
  await expect(ada.inspector).toContainText('Nothing is selected')
  await expect.poll(() => ada.share(isRed)).toBeGreaterThan(0.05)
  await page.getByRole('button', { name: 'Hide Village' }).click()
  await expect.poll(() => ada.share(isRed)).toBe(0)
  expect(cottage().name).toBe('<b>The mill</b>')
})

test('panels resize and close, and they, the tools’ options and the view are remembered', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const width = async () => Math.round((await page.getByRole('region', { name: 'Details' }).boundingBox())!.width)
  const before = await width()
  const { x, y } = (await page.getByRole('separator', { name: 'Width of the right panel' }).boundingBox())!
  await page.mouse.move(x + 0.5, y + 200)
  await page.mouse.down()
  await page.mouse.move(x - 59.5, y + 200, { steps: 2 })
  await page.mouse.up()
  await expect.poll(width).toBe(before + 60)
  for (const key of ['Control+[', 't', ']', '7']) await ada.press(key)
  await expect(page).toHaveURL(/top-down/)

  await page.reload()
  await ada.ready()
  await expect(page.getByRole('tree')).toBeHidden()
  await expect.poll(width).toBe(before + 60)
  await expect(page.getByRole('button', { name: 'Top-down view' })).toHaveAttribute('aria-pressed', 'true')
  await ada.press('t')
  await expect(page.getByRole('slider', { name: 'Radius' })).toHaveValue('7')
  await expectAccessible(page)

  await ada.menu('View', 'Reset the layout')
  await expect(page.getByRole('tree')).toBeVisible()
  await expect.poll(width).toBe(before)
  await page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 33, y: 30 } })
  expect(await ada.groundAt([0.5, 0.5])).toMatchObject({ x: 12, y: 36 })
})

test('a world can be built with the keyboard alone', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const { keyboard } = ada.page
  await keyboard.press('ArrowRight')
  await keyboard.press('ArrowRight')
  await keyboard.press('Shift+A')
  await keyboard.type('crate')
  await expectAccessible(ada.page)
  await keyboard.press('Enter')
  await expect(ada.canvas).toBeFocused()
  await keyboard.press('Shift+Enter')
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ kind: 'crate', x: 28, y: 24 }])
  await keyboard.press('w')
  await ada.ready()
  await ada.nextFrame()
  for (const key of ['Shift+Enter', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Control+d']) await keyboard.press(key)
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ x: 30 }, { kind: 'crate' }])

  await keyboard.press('?')
  await expect(ada.page.getByRole('dialog')).toContainText('Duplicate CtrlD')
  await expectAccessible(ada.page)
})

test('a thing is dragged from the shelf, and a right click offers what can be done with it', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const tile = await ada.groundAt([0.3, 0.6])
  const { width, height } = (await ada.canvas.boundingBox())!
  const position = { x: width * 0.3, y: height * 0.6 }
  await page.getByRole('tab', { name: 'Catalog' }).click()
  await ada.shelf.getByRole('button', { name: 'Oak', exact: true }).dragTo(ada.canvas, { targetPosition: position })
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ kind: 'oak', x: tile.x, y: tile.y }])
  await expectAccessible(page)

  await ada.press('w')
  await ada.nextFrame()
  await ada.canvas.click({ button: 'right', position: { ...position, y: position.y - 60 } })
  await page.getByRole('menuitem', { name: 'Delete' }).click()
  await expect.poll(() => world.script.scenery.list()).toEqual([])
  await expect.poll(() => ada.share(isGrass)).toBeGreaterThan(0.9)
})
