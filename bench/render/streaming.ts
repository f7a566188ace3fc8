import type { Browser, BrowserContextOptions, Page } from '@playwright/test'
import { startStudio } from '../../server/testing/studio'
import { median, verdict } from '../report'
import { READY, signIn } from '../sign-in'

const [SMALL, LARGE] = [256, 8192]
const ROUNDS = 5

/** With nothing cached, from asking for the page to a frame that has all its ground in full and can take a brush. */
async function timeToFirstFrame(browser: Browser, options: BrowserContextOptions, world: string): Promise<number> {
  const page = await browser.newPage(options)
  await page.addInitScript((ready) => {
    const observer = new MutationObserver(
      () => document.querySelector(ready) && (performance.mark('ready'), observer.disconnect()),
    )
    observer.observe(document, { subtree: true, attributeFilter: ['aria-busy'] })
  }, READY)
  await page.goto(`/worlds/${world}`)
  await page.waitForSelector(READY)
  const time = await page.evaluate(() => performance.getEntriesByName('ready')[0].startTime)
  await page.close()
  return time
}

async function sampleMemory(page: Page) {
  const devTools = await page.context().newCDPSession(page)
  await devTools.send('HeapProfiler.collectGarbage')
  const { usedSize, backingStorageSize } = await devTools.send('Runtime.getHeapUsage')
  await devTools.detach()
  const gpu = await page.getByText('GPU memory').locator('+ dd').textContent()
  return { 'script MB': Math.round((usedSize + backingStorageSize) / 2 ** 20), 'GPU MB': parseFloat(gpu!) }
}

/** Drags the ground past, corner to corner, and waits at each stop until all of it is there. */
async function flyAcross(page: Page, world: string) {
  const start = { target: [300, 300, 12], yaw: -45, pitch: 40, distance: 160 }
  await page.addInitScript(
    ([key, view]) => localStorage.setItem(key, view),
    [`worldloom view ${world}`, JSON.stringify(start)],
  )
  await page.goto(`/worlds/${world}`)
  await page.getByRole('button', { name: 'View', exact: true }).click()
  await page.getByRole('menuitem', { name: 'Diagnostics' }).click()
  await page.getByRole('menuitemcheckbox', { name: 'Frame time' }).click()

  const samples = []
  for (let tile = 0, nextSample = 1000; tile < LARGE - 400;) {
    await page.mouse.move(614, 150)
    await page.mouse.down({ button: 'middle' })
    await page.mouse.move(614, 650, { steps: 2 })
    await page.mouse.up({ button: 'middle' })
    await page.mouse.move(614, 370)
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))
    await page.waitForSelector(READY)
    tile = parseInt((await page.getByLabel('Under the pointer', { exact: true }).textContent())!)
    if (tile < nextSample && tile < LARGE - 400) continue
    samples.push({ 'at tile': tile, ...(await sampleMemory(page)) })
    nextSample += 1000
  }
  return samples
}

export async function benchStreaming(browser: Browser): Promise<void> {
  const studio = await startStudio()
  try {
    const options = await signIn(browser, studio)
    const worlds: string[] = []
    for (const side of [SMALL, LARGE]) {
      const start = performance.now()
      worlds.push(
        (
          await studio.api('POST', '/worlds', {
            name: 'Hills',
            width: side,
            height: side,
            template: 'hills',
            seed: 3,
            nature: true,
          })
        ).body.id,
      )
      console.log(`\nGenerated ${side} × ${side}, with trees, in ${((performance.now() - start) / 1000).toFixed(1)} s`)
    }

    const times: number[][] = [[], []]
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, world] of worlds.entries()) times[index].push(await timeToFirstFrame(browser, options, world))
    const [small, large] = times.map((each) => Math.round(median(each)))
    verdict(
      `first editable frame of ${LARGE} within 2× of ${SMALL}`,
      `${large} ms and ${small} ms, ${(large / small).toFixed(2)}×`,
      large <= 2 * small,
    )

    const samples = await flyAcross(await browser.newPage(options), worlds[1])
    console.table(samples)
    const totals = samples.map((sample) => sample['script MB'] + sample['GPU MB'])
    const growth = totals.at(-1)! / totals[Math.floor(totals.length / 2) - 1] - 1
    verdict('memory grows under 10% over the second half of the flight', `${(growth * 100).toFixed(1)}%`, growth < 0.1)
  } finally {
    await studio.stop()
  }
}
