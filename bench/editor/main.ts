import { chromium, type Page } from '@playwright/test'
import { CHROMIUM_FLAGS } from '../../e2e/support/chromium-flags'
import { seededRandom } from '../../engine/world/random'
import { openDraft } from '../../server/script-client'
import { startStudio, type TestStudio } from '../../server/testing/studio'
import { describeMachine, median, percentile, verdict } from '../report'
import { READY, signIn } from '../sign-in'

const OBJECTS = 100_000
const SIDE = 2048
const FRAME_MS = 1000 / 60

/** All of one kind, which is the list's worst case: one heading then opens onto every row. */
async function fillWorld(studio: TestStudio): Promise<string> {
  const { id } = (await studio.api('POST', '/worlds', { name: 'Forest', width: SIDE, height: SIDE, template: 'flat' }))
    .body
  const draft = await openDraft({ url: studio.url, token: studio.token, world: id })
  const random = seededRandom(1)
  for (let count = 0; count < OBJECTS; count++) {
    await draft.scenery.place({ kind: 'oak', x: Math.floor(random() * SIDE), y: Math.floor(random() * SIDE) })
    if (count % 2000 === 0) await draft.saved()
  }
  await draft.saved()
  await draft.close()
  return id
}

/** Milliseconds of script, style and layout on the page's thread, for each of several goes. */
async function timer(page: Page) {
  const devTools = await page.context().newCDPSession(page)
  await devTools.send('Performance.enable')
  const busy = async () =>
    (await devTools.send('Performance.getMetrics')).metrics
      .filter(({ name }) => ['ScriptDuration', 'RecalcStyleDuration', 'LayoutDuration'].includes(name))
      .reduce((sum, { value }) => sum + value * 1000, 0)
  return async (goes: number, act: (go: number) => Promise<unknown>) => {
    const times = []
    await page.waitForTimeout(2000)
    for (let go = 0; go < goes; go++) {
      const before = await busy()
      await act(go)
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))
      times.push((await busy()) - before)
    }
    return { 'median ms': Math.round(median(times)), '95th percentile ms': Math.round(percentile(times, 0.95)) }
  }
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH, args: CHROMIUM_FLAGS })
console.log(`${describeMachine()}, Chromium ${browser.version()} with software WebGL (no GPU)`)
const studio = await startStudio()
try {
  const world = await fillWorld(studio)
  const page = await browser.newPage(await signIn(browser, studio))
  page.setDefaultTimeout(120_000)
  const start = performance.now()
  await page.goto(`/worlds/${world}`)
  await page.waitForSelector(READY)
  console.log(`Opened ${OBJECTS} objects in ${((performance.now() - start) / 1000).toFixed(1)} s`)

  const time = await timer(page)
  const { keyboard, mouse } = page
  const tree = page.getByRole('tree')
  const results: Record<string, Awaited<ReturnType<typeof time>>> = {}
  await tree.focus()
  await keyboard.press('ArrowDown')
  results['open or close all the rows'] = await time(11, (go) => keyboard.press(go % 2 ? 'ArrowLeft' : 'ArrowRight'))
  await tree.hover()
  results['scroll by a notch'] = await time(60, () => mouse.wheel(0, 100))
  results['jump with the scroll bar'] = await time(30, (go) =>
    tree.evaluate((list, top) => void (list.scrollTop = top), (go + 1) * 80_000),
  )
  results['select the next row'] = await time(30, () => keyboard.press('ArrowDown'))
  await page.getByRole('searchbox').focus()
  results['type in the search'] = await time(20, (go) => keyboard.press(['o', 'x', 'Backspace', 'Backspace'][go % 4]))
  await tree.focus()
  await keyboard.press('Enter')
  await page.getByRole('application').focus()
  results['nudge an object'] = await time(20, () => keyboard.press('Shift+ArrowUp'))
  results['duplicate an object'] = await time(20, () => keyboard.press('Control+d'))
  results['select all, or nothing'] = await time(6, (go) => keyboard.press(go % 2 ? 'Escape' : 'Control+a'))
  console.table(results)
  const scrolling = results['scroll by a notch']['95th percentile ms']
  verdict('scrolling fits in a frame', `${scrolling} ms at the 95th percentile`, scrolling <= FRAME_MS)
} finally {
  await browser.close()
  await studio.stop()
}
