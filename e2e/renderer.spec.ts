import { expect, test, type Page } from '@playwright/test'
import sharp from 'sharp'
import { CASES } from '../engine/render/testing/conformance'
import { SIDE } from '../engine/render/testing/picture-parts'
import { loadModule } from './support/bundle-page'
import type { run } from './support/renderer-page'

let page: Page
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage()
  await loadModule(page, 'e2e/support/renderer-page.ts')
})
test.afterAll(() => page.close())

for (const name of Object.keys(CASES))
  test(name, async () => {
    for (const software of [true, false]) {
      const { wrongPixels, pictures } = await page.evaluate<Awaited<ReturnType<typeof run>>>(
        `exported.run(${JSON.stringify(name)}, ${software})`,
      )
      for (const { title, bytes } of wrongPixels > 0 ? pictures : []) {
        const path = test.info().outputPath(`${title}.png`)
        const raw = { width: SIDE, height: SIDE, channels: 4 } as const
        await sharp(Buffer.from(bytes), { raw })
          .resize(SIDE * 6, null, { kernel: 'nearest' })
          .toFile(path)
        await test.info().attach(title, { path })
      }
      expect(wrongPixels, `wrong pixels, set up for ${software ? 'software' : 'a GPU'}`).toBe(0)
    }
  })
