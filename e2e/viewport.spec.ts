import type { Page } from '@playwright/test'
import { isGrass, isRed, type EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

declare global {
  interface Window {
    draws: number
    contexts: Set<unknown>
    loser: WEBGL_lose_context
  }
}

/** Counts from here on, whatever the page does. */
function watchWebGl(page: Page): Promise<void> {
  return page.evaluate(() => {
    const { drawElementsInstanced } = WebGL2RenderingContext.prototype
    Object.assign(window, { draws: 0, contexts: new Set() })
    WebGL2RenderingContext.prototype.drawElementsInstanced = function (...args) {
      window.draws++
      window.contexts.add(this)
      drawElementsInstanced.apply(this, args)
    }
  })
}

/** How many draw calls the page makes while the browser shows sixty frames. */
async function drawsInSixtyFrames(editor: EditorPage): Promise<number> {
  const before = await editor.page.evaluate(() => window.draws)
  for (let frame = 0; frame < 30; frame++) await editor.nextFrame()
  return (await editor.page.evaluate(() => window.draws)) - before
}

test('an idle editor draws nothing, and an edit wakes it', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  await watchWebGl(ada.page)
  await expect.poll(() => drawsInSixtyFrames(ada)).toBe(0)
  const asleep = await ada.page.evaluate(() => window.draws)
  await world.script.scenery.place({ kind: 'cottage', x: 21, y: 24 })
  await expect.poll(() => ada.page.evaluate(() => window.draws)).toBeGreaterThan(asleep)
  await expect.poll(() => drawsInSixtyFrames(ada)).toBe(0)
})

test('a lost context recovers', async ({ world, visitors }) => {
  visitors.expected = /CONTEXT_LOST_WEBGL/
  await world.script.scenery.place({ kind: 'cottage', x: 21, y: 24 })
  const ada = await world.join('Ada', 'author')
  await ada.canvas.evaluate((canvas: HTMLCanvasElement) =>
    (window.loser = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!).loseContext(),
  )
  await expect.poll(() => ada.share(isGrass)).toBe(0)
  await ada.page.evaluate(() => window.loser.restoreContext())
  await expect.poll(() => ada.share(isRed)).toBeGreaterThan(0.05)
  expect(await ada.share(isGrass)).toBeGreaterThan(0.4)
})

test('edit, play and top-down panes show one world through one context', async ({ world }) => {
  await world.script.scenery.place({ kind: 'cottage', x: 24, y: 29 })
  const ada = await world.join('Ada', 'author')
  await watchWebGl(ada.page)
  await ada.menu('View', 'Playtest beside')
  await ada.menu('View', 'Top-down view beside')
  await expect(ada.playerPosition).toHaveText('24, 24')
  const panes = [[[0.1, 0], [0.49, 0.7]], [[0.51, 0], [1, 0.49]], [[0.51, 0.51], [1, 1]]] as const // prettier-ignore
  for (const [from, to] of panes) await expect.poll(() => ada.share(isRed, from, to)).toBeGreaterThan(0.01)
  expect(await ada.page.evaluate(() => window.contexts.size)).toBe(1)
})

test('a roof hides while the player is under it', async ({ world }) => {
  await world.script.scenery.place({ kind: 'cottage', x: 24, y: 24 })
  const ada = await world.join('Ada', 'author')
  const roof = () => ada.share(isRed, [0.3, 0.2], [0.7, 0.6])
  await expect.poll(roof).toBeGreaterThan(0.2)
  await ada.press('Tab')
  await expect(ada.playerPosition).toHaveText('24, 24')
  await expect.poll(roof).toBeLessThan(0.05)
})

test('each diagnostic changes the picture, and the graph counts what is drawn', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  await ada.menu('View', 'Show the whole world')
  const everywhere = [[0.1, 0], [1, 1]] as const // prettier-ignore
  const signs: Record<string, (rgb: number[]) => boolean> = {
    'Chunk borders': ([red, green, blue]) => red > 200 && blue > 150 && green < 140,
    'Levels of detail': ([red, green, blue]) => red > green && green > blue + 70,
    'Texture atlases': (rgb) => rgb.every((byte) => byte < 40),
    Wireframe: (rgb) => !isGrass(rgb),
  }
  await expect.poll(() => ada.share(isGrass, ...everywhere)).toBeLessThan(0.5)
  const plain = await ada.picture(...everywhere)
  for (const [name, sign] of Object.entries(signs)) {
    const threshold = plain.filter(sign).length / plain.length + (name === 'Chunk borders' ? 0.0005 : 0.02)
    await ada.menu('View', 'Diagnostics', name)
    await expect.poll(() => ada.share(sign, ...everywhere), name).toBeGreaterThan(threshold)
    await ada.menu('View', 'Diagnostics', name)
    await expect.poll(() => ada.share(sign, ...everywhere), name).toBeLessThan(threshold)
  }
  await ada.menu('View', 'Diagnostics', 'Frame time')
  await expect(ada.page.getByRole('region', { name: 'Frame time' })).toContainText(
    /Draw calls[1-9].*Triangles[1-9].*GPU memory[1-9]/,
  )
})
