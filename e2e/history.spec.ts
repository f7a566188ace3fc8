import { readFile } from 'node:fs/promises'
import { strFromU8, unzipSync } from 'fflate'
import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an author makes a checkpoint, restores an object from it, and hears of a restore that she missed', async ({
  world,
}) => {
  const { script } = world
  const boulder = await script.scenery.place({ kind: 'boulder', x: 16, y: 30 })
  const ada = await world.join('Ada', 'author')
  const { page } = ada
  const timeline = page.getByRole('tabpanel', { name: 'History' })
  const banner = page.getByRole('status', { name: 'Restore' })
  const dialog = page.getByRole('dialog')

  await test.step('the timeline follows what others do', async () => {
    await page.getByRole('tab', { name: 'History' }).click()
    await timeline.getByRole('button', { name: 'Make a checkpoint' }).click()
    await dialog.getByLabel('Name').fill('With the boulder')
    await page.keyboard.press('Enter')
    await expect(dialog).toBeHidden()
    await script.scenery.remove(boulder)
    await script.scenery.place({ kind: 'oak', x: 18, y: 30 })
    await expect(timeline).toContainText('Administrator removed a boulder and placed an oak')
    await timeline.getByRole('button', { name: 'Fly to 17, 30' }).click()
    await expect(page).toHaveURL(/#view=17.5,30.5/)
  })

  await test.step('a checkpoint is exported with what the draft has lost', async () => {
    await timeline.getByRole('button', { name: 'More for With the boulder' }).click()
    const downloading = page.waitForEvent('download')
    await page.getByRole('menuitem', { name: 'Export as a world folder' }).click()
    const files = unzipSync(await readFile(await (await downloading).path()))
    expect(strFromU8(files['scenery.yaml'])).toContain(boulder)
  })

  await test.step('the boulder is chosen in the checkpoint, and comes back alone', async () => {
    await timeline.getByRole('button', { name: /^With the boulder/ }).click()
    const bar = page.getByRole('region', { name: 'What is shown' })
    await expect(bar).toContainText('With the boulder')
    await expect(ada.status).toBeHidden()
    await expectAccessible(page)
    await page.getByRole('tab', { name: 'Objects' }).click()
    await ada.row('Boulder').click()
    await bar.getByRole('button', { name: 'Restore' }).click()
    await expect(dialog.getByRole('radio', { name: '1 selected object' })).toBeChecked()
    await dialog.getByRole('button', { name: 'Restore' }).click()
    await expect(banner).toContainText('You restored an object from “With the boulder”.')
    await expect
      .poll(() =>
        script.scenery
          .list()
          .map(({ kind }) => kind)
          .sort(),
      )
      .toEqual(['boulder', 'oak'])
  })

  await test.step('her offline edit to an oak that a restore removed can be brought back, after a reload too', async () => {
    await ada.row('Oak').click()
    await page.context().setOffline(true)
    await expect(ada.status).toHaveText('Offline')
    await ada.set('X', '5')
    const first = (await script.checkpoints.list()).at(-1)!
    await script.checkpoints.restore(first.id)
    await page.context().setOffline(false)
    await expect(banner).toContainText('It removed 1 object that you had worked on.')
    await page.reload()
    await banner.getByRole('button', { name: 'Bring it back' }).click()
    await expect.poll(() => script.scenery.list()).toMatchObject([{ kind: 'oak', x: 5 }])
  })
})
