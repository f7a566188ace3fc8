import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import sharp from 'sharp'
import { addMember } from '../server/testing/people'
import { TestWorld } from '../server/testing/test-world'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

const pixelsOf = (png: Uint8Array): Promise<Buffer> => sharp(png).ensureAlpha().raw().toBuffer()

/** Submits the open dialog, and expects the studio's own map of the world to be what the preview showed. */
async function expectPreviewToComeTrue(page: Page, button: string): Promise<void> {
  const dialog = page.getByRole('dialog')
  await expect(dialog.getByRole('figure')).toHaveAttribute('aria-busy', 'false')
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([])
  const url = await dialog.getByLabel('Map preview').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())
  const previewed = await pixelsOf(Buffer.from(url.split(',')[1], 'base64'))
  await dialog.getByRole('button', { name: button, exact: true }).click()
  await expect(dialog).toBeHidden()
  await page.waitForURL(/worlds/)
  const map = await page.request.get(`${page.url().split(/[?#]/)[0].replace('/worlds', '/api/v1/worlds')}/map.png`)
  const made = await pixelsOf(await map.body())
  expect(made.length).toBe(previewed.length)
  // Plants that overlap may be blended in another order.
  expect(made.filter((byte, at) => Math.abs(byte - previewed[at]) > 2).length).toBe(0)
}

test('a world is made, grown and generated again, each time as its preview showed', async ({ studio, visitors }) => {
  const page = await visitors.arrive()
  const { email, password } = await addMember(await TestWorld.create(studio, { width: 1, height: 1 }), 'author')
  await page.request.post(`${studio.url}/api/v1/session`, { data: { email, password } })
  await page.goto(studio.url)

  await page.getByRole('button', { name: 'New world' }).click()
  await page.getByLabel('Name').fill('Glen')
  await page.getByLabel('Width').fill('48')
  await page.getByLabel('Height', { exact: true }).fill('40')
  await page.getByLabel('Mountains').check()
  await page.getByLabel('Seed', { exact: true }).fill('glen')
  await page.getByLabel('Add a ground type').selectOption('field')
  await expectPreviewToComeTrue(page, 'Create world')

  const editor = await new EditorPage(page).ready()
  await editor.menu('World', 'Grow the world…')
  await page.getByLabel('West').fill('8100')
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('8192 a side at most')
  for (const side of ['West', 'East', 'South', 'North']) await page.getByLabel(side, { exact: true }).fill('9')
  await expectPreviewToComeTrue(page, 'Grow')

  const summary = await editor.summary()
  await expect(summary).toContainText('66 × 58')
  await editor.press('Control+z')
  await expect(summary).toContainText('48 × 40')

  await editor.menu('World', 'Generate the terrain again…')
  await page.getByLabel('Island').check()
  await expectPreviewToComeTrue(page, 'Generate')
})
