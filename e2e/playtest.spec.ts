import { readFile } from 'node:fs/promises'
import { recordAdventure, type replayToTheEnd } from '../engine/playtest/testing/adventure'
import { expectAccessible } from './support/accessible'
import { loadModule } from './support/bundle-page'
import { expect, test } from './support/fixtures'

test('a recording that was made in Node replays to the same state hash in the browser', async ({ page }) => {
  const { bytes, hashes, ticks } = await recordAdventure()
  await loadModule(page, 'engine/playtest/testing/adventure.ts')
  const outcome = await page.evaluate((file) => {
    const { exported } = window as unknown as { exported: { replayToTheEnd: typeof replayToTheEnd } }
    return exported.replayToTheEnd(Uint8Array.from(file))
  }, Array.from(bytes))
  expect(outcome).toEqual({ hash: hashes.get(ticks), exact: true })
})

test('a reviewer uses the playtest’s bar, replays the playtest, and is joined by an author', async ({ world }) => {
  await world.script.spawns.place({ kind: 'archer', x: 27, y: 24 })
  await world.script.saved()
  const ada = await world.join('Ada', 'reviewer')
  const { page } = ada
  const button = (name: string) => page.getByRole('main').getByRole('button', { name, exact: true })
  const clock = page.getByRole('timer', { name: 'Game time' })

  await test.step('pause, teleport and inspect', async () => {
    await ada.press('Tab')
    await expect(ada.playerPosition).toHaveText('24, 24')
    await expect(clock).not.toHaveText(/0:00/)
    await button('Pause').click()
    await expect(button('Pause')).toHaveAttribute('aria-pressed', 'true')
    const pausedAt = (await clock.textContent())!
    await button('Step one tick').click()
    await expect(clock).not.toHaveText(pausedAt)
    await button('Teleport').click()
    await ada.click([0.36, 0.53])
    await expect(ada.playerPosition).toHaveText(/^(19|2[0-2]), /)
    await button('Archer').click()
    await expect(page.getByRole('region', { name: 'Creature' })).toContainText('Keeping watch.')
    await expectAccessible(page)
  })

  await test.step('the saved file opens as a replay, unless it is cut short', async () => {
    const teleportedTo = (await ada.playerPosition.textContent())!
    const [download] = await Promise.all([page.waitForEvent('download'), ada.menu('Playtest', 'Save the recording')])
    const saved = await readFile(await download.path())
    for (const buffer of [saved.subarray(0, -20), saved]) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), ada.menu('Playtest', 'Open a recording…')])
      await chooser.setFiles({ name: 'run.wlrec', mimeType: 'application/octet-stream', buffer })
      if (buffer !== saved) await expect(page.getByText('This recording is damaged: it ends too soon.')).toBeVisible()
    }
    const scrubber = page.getByRole('slider', { name: 'Time' })
    await scrubber.press('End')
    await expect(ada.playerPosition).toHaveText(teleportedTo)
    await expect(button('Pause')).toHaveAttribute('aria-pressed', 'true')
    await scrubber.press('Home')
    await expect(ada.playerPosition).toHaveText('24, 24')
    await button('Close the replay').click()
    await expect(ada.playerPosition).toHaveText(teleportedTo)
  })

  await test.step('Ben sees that Ada is playing together, joins her, and pauses them both', async () => {
    await button('Play together').click()
    await expect(button('Playing together: 1 player')).toBeVisible()
    // She stays in it while she looks at the world, which spares the machine from drawing two games.
    await ada.press('Tab')
    const ben = await world.join('Ben', 'author')
    await ben.page.getByRole('button', { name: 'Join: Ada is in the shared playtest' }).click()
    await expect(ben.page.getByRole('button', { name: 'Playing together: 2 players' })).toBeVisible()
    await ben.press('Shift+F')
    await ben.press('Tab')
    await ada.press('Tab')
    await expect(page.getByText('Paused by Ben')).toBeVisible()
  })
})
