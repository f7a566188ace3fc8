import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import sharp from 'sharp'
import { loadModule } from '../../e2e/support/bundle-page'
import { PACKAGE_ROOT } from '../../server/package-root'
import { median, percentile, verdict } from '../report'
import type { compare, Frame } from './crowded-view'

/** The pictures are compared in blocks of this many pixels a side: at full size, any two rasterisations of tiny trees differ. */
const BLOCK = 8

const summary = (frames: Frame[]) => ({
  'frame ms': Math.round(median(frames.map(({ totalMs }) => totalMs))),
  'script ms': Number(median(frames.map(({ scriptMs }) => scriptMs)).toFixed(1)),
  'script ms, 95th': Number(
    percentile(
      frames.map(({ scriptMs }) => scriptMs),
      0.95,
    ).toFixed(1),
  ),
  'most draw calls': Math.max(...frames.map(({ drawCalls }) => drawCalls)),
  triangles: median(frames.map(({ triangles }) => triangles)),
})

/** The mean difference of a colour channel, from 0 to 1, wherever the baseline shows the world. */
async function difference(ours: Buffer, plain: Buffer): Promise<number> {
  const [a, b] = await Promise.all(
    [ours, plain].map((png) =>
      sharp(png)
        .ensureAlpha()
        .resize(1280 / BLOCK)
        .raw()
        .toBuffer(),
    ),
  )
  const differences: number[] = []
  for (let at = 0; at < a.length; at++)
    if (at % 4 < 3 && b[at | 3] === 255) differences.push(Math.abs(a[at] - b[at]) / 255)
  return differences.reduce((sum, value) => sum + value) / differences.length
}

export async function benchCrowdedView(browser: Browser): Promise<void> {
  const page = await browser.newPage()
  await loadModule(page, 'bench/render/crowded-view.ts')
  const result = await page.evaluate<Awaited<ReturnType<typeof compare>>>('exported.compare()')
  await page.close()

  const [ourPicture, plainPicture, barePicture] = [result.ourPicture, result.plainPicture, result.barePicture].map(
    (url) => Buffer.from(url.split(',')[1], 'base64'),
  )
  await sharp({ create: { width: 1280, height: 1440, channels: 3, background: '#7d93a8' } })
    .composite([ourPicture, plainPicture].map((input, index) => ({ input, left: 0, top: 720 * index })))
    .toFile(join(PACKAGE_ROOT, 'bench/results/render.png'))

  const [plain, ours, sculpting] = [result.plain, result.ours, result.sculpting].map(summary)
  console.log(`\n750 × 750 tiles, ${result.pieces} pieces of scenery, 1280 × 720, medium quality. Medians unless said.`)
  console.table({ 'plain three.js': plain, Worldloom: ours, 'Worldloom, sculpting': sculpting })
  const speedUp = plain['frame ms'] / ours['frame ms']
  const [unlike, bare] = await Promise.all(
    [ourPicture, barePicture].map((picture) => difference(picture, plainPicture)),
  )
  verdict('all scenery in view', `${result.outOfView} pieces outside`, result.outOfView === 0)
  verdict('10× faster than plain three.js', `${speedUp.toFixed(1)}×`, speedUp >= 10)
  verdict(
    'pictures alike (bench/results/render.png)',
    `${(unlike * 100).toFixed(1)}% apart; with our scenery left out, ${(bare * 100).toFixed(1)}%`,
    unlike <= bare / 2,
  )
  for (const [name, figures] of Object.entries({ looking: ours, sculpting })) {
    verdict(`150 draw calls, ${name}`, String(figures['most draw calls']), figures['most draw calls'] <= 150)
    verdict(`4 ms of script in the median frame, ${name}`, `${figures['script ms']} ms`, figures['script ms'] <= 4)
    verdict(
      `4 ms of script in 19 frames of 20, ${name}`,
      `${figures['script ms, 95th']} ms`,
      figures['script ms, 95th'] <= 4,
    )
  }
}
