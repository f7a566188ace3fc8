import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { zipSync } from 'fflate'
import sharp from 'sharp'
import { PACKAGE_ROOT } from '../server/package-root'
import { isBlue, isRed } from './support/editor-page'
import { expect, test } from './support/fixtures'
import { cubeGlb, cubeGltf, upload } from './support/painted-cube'

const SAMPLES = join(PACKAGE_ROOT, '../shared/data/gltf')

test('a model is imported, fitted and placed, and replacing it updates another editor', async ({ world, visitors }) => {
  visitors.expected = /status of 422/
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const { gltf, bin } = await cubeGltf([1, 0, 0])
  await ada.menu('World', 'Import a model…')
  await page.getByLabel('Model files').setInputFiles(gltf)
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cube.bin')
  await page.getByLabel('Model files').setInputFiles(bin)

  await expect(page.getByLabel('Footprint width')).toHaveValue('3')
  await expect(page.getByText('12 triangles')).toBeVisible()
  await expect(page.getByText(/budget of 300,000 vertices/)).toBeVisible()
  for (const side of ['width', 'height']) await page.getByLabel(`Footprint ${side}`).fill('6')
  await page.getByRole('button', { name: 'Fit to footprint' }).click()
  await expect(page.getByRole('textbox', { name: 'Scale' })).toHaveValue('2')
  await page.getByRole('button', { name: 'Add to catalog' }).click()
  await expect(ada.shelf.getByRole('button', { name: 'Cube' })).toHaveAttribute('aria-pressed', 'true')
  await ada.click([0.4, 0.6])

  const ben = await world.join('Ben', 'reviewer')
  await expect.poll(() => ben.share(isRed)).toBeGreaterThan(0.1)
  await ada.menu('World', 'Edit the catalog…')
  await page.getByRole('tab', { name: 'Looks' }).click()
  await page.getByRole('combobox', { name: 'Search looks' }).fill('cube')
  await page.getByRole('button', { name: 'Replace with a file…' }).click()
  await page.getByLabel('Model files').setInputFiles(await cubeGlb([0, 0, 1]))
  await page.getByRole('dialog').getByRole('button', { name: 'Replace model' }).click()
  await expect.poll(() => ben.share(isBlue)).toBeGreaterThan(0.03)
  expect(await ben.share(isRed)).toBeLessThan(0.005)
  expect((await world.script.checkpoints.list()).filter(({ reason }) => reason === 'import')).toHaveLength(2)
})

test('an image that is dropped on the editor becomes crisp ground, in the draft and in a release', async ({
  world,
  studio,
}) => {
  const ada = await world.join('Ada', 'publisher')
  const stripes = Buffer.from(
    Array.from({ length: 16 * 16 }, (_, at) => (at % 16 < 8 ? [255, 0, 0] : [0, 0, 255])).flat(),
  )
  const webp = await sharp(stripes, { raw: { width: 16, height: 16, channels: 3 } })
    .webp({ lossless: true })
    .toBuffer()
  await ada.canvas.evaluate(
    (canvas, bytes) => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File([new Uint8Array(bytes)], 'Stripes.webp'))
      canvas.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
    },
    [...webp],
  )
  await expect(ada.page.getByLabel('Name')).toHaveValue('Stripes')
  await ada.page.getByLabel('Pixel art').check()
  await ada.page.getByRole('button', { name: 'Add to catalog' }).click()
  await expect(ada.page.getByRole('dialog')).toBeHidden()
  await ada.click([0.45, 0.5])

  // Its mean is purple, so red and blue are there only if the texture is.
  const expectStripes = async () => {
    await expect.poll(() => ada.share(isRed)).toBeGreaterThan(0.1)
    await expect.poll(() => ada.share(isBlue)).toBeGreaterThan(0.1)
  }
  await expectStripes()
  await expect(ada.status).toHaveText('Saved')
  await studio.api('POST', `/worlds/${world.id}/releases`, { notes: '', channel: 'live' })
  await ada.page.goto(`${studio.url}/play/${world.id}/live`)
  await ada.ready()
  await expectStripes()
})

test('every sample model imports, and draws in the dialog', async ({ world }) => {
  test.skip(!existsSync(SAMPLES), '../shared/data/gltf is absent')
  const ada = await world.join('Ada', 'author')
  const files = readdirSync(SAMPLES, { recursive: true, encoding: 'utf8' })
  const models = files.filter((file) => /\.(glb|gltf)$/.test(file))
  expect(models.length).toBeGreaterThan(20)

  for (const model of models) {
    const companions = files.filter((file) => file.startsWith(`${dirname(model)}/`) && /\.(png|bin)$/.test(file))
    const zip = zipSync(
      Object.fromEntries([model, ...companions].map((file) => [file, readFileSync(join(SAMPLES, file))])),
      { level: 0 },
    )
    await ada.menu('World', 'Import a model…')
    await ada.page.getByLabel('Model files').setInputFiles(upload('model.zip', zip))
    await ada.page.getByLabel('Add as').getByLabel('Creature').check()

    // The grid is grey and green, in sun or in shade. Whatever else is in the picture is the model.
    const modelPixels = () =>
      ada.page.getByRole('img', { name: 'The model on the tile grid' }).evaluate((canvas: HTMLCanvasElement) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!
        copy.drawImage(canvas, 0, 0)
        const { data } = copy.getImageData(0, 0, canvas.width, canvas.height)
        const isLike = (at: number, rgb: number[]) =>
          rgb.every((byte, channel) => Math.abs(data[at + channel] / data[at + 1] - byte / rgb[1]) < 0.12)
        let count = 0
        for (let at = 0; at < data.length; at += 4)
          if (data[at + 3] && !isLike(at, [111, 214, 160]) && !(data[at + 1] < 90 && isLike(at, [74, 80, 92]))) count++
        return count
      })
    await expect.poll(modelPixels, model).toBeGreaterThan(2000)
    await ada.page.getByRole('button', { name: 'Cancel' }).click()
  }
})
