import { readFile } from 'node:fs/promises'
import { expect, test } from './support/fixtures'

/** Level at 5 m, on 10 × 10 tiles, with a hole in the middle. */
const PLATEAU = `ncols 11\nnrows 11\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n${Array.from(
  { length: 121 },
  (_, index) => (index === 60 ? -9999 : 5),
).join(' ')}\n`

test('a dropped heightmap is previewed, dragged into place, undone, and exported again', async ({ world }) => {
  const editor = await world.join('Ada', 'author')
  const { page } = editor
  await editor.canvas.evaluate((canvas, text) => {
    const dataTransfer = new DataTransfer()
    dataTransfer.items.add(new File([text], 'plateau.asc'))
    canvas.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
  }, PLATEAU)
  const dialog = page.getByRole('dialog', { name: 'Import a map' })
  await expect(dialog.getByRole('list', { name: 'Left out or changed' })).toContainText('No data in 1 cell')
  await dialog.getByLabel('Height scale').fill('2')
  await page.keyboard.press('Enter')
  await expect(dialog).toContainText('Level at 10 m')

  const map = (await dialog.getByRole('img', { name: 'The world' }).boundingBox())!
  await page.mouse.click(map.x + map.width * (8 / 48), map.y + map.height * (8 / 48))
  await expect(dialog.getByLabel('Y', { exact: true })).toHaveValue('35')
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(dialog).toBeHidden()
  const height = () => world.script.terrain.heightAt(8, 40)
  await expect.poll(height).toBe(10)

  await editor.menu('World', 'Export for another program…')
  await page.getByLabel('Format').selectOption('asc')
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export' }).click(),
  ])
  expect(await readFile(await download.path(), 'utf8')).toMatch(/^ncols +49\b[^]* 10 /)

  await editor.press('Control+z')
  await expect.poll(height).toBe(0)
})
