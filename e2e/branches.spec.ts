import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('an author branches, sculpts, and merges with both hills and a choice that is asked again', async ({
  world,
  visitors,
}) => {
  visitors.expected = /status of 409/
  const { script } = world
  const boulder = await script.scenery.place({ kind: 'boulder', x: 16, y: 30 })
  await script.saved()
  const ada = await world.join('Ada', 'author')
  const { page } = ada

  await test.step('edits on a branch leave the main draft alone', async () => {
    await page.getByRole('button', { name: 'Drafts: Main draft' }).click()
    await page.getByRole('button', { name: 'New branch…' }).click()
    await page.getByRole('textbox', { name: 'Name' }).fill('Harbour')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('button', { name: 'Drafts: Harbour' })).toBeVisible()
    await ada.row('Boulder').click()
    await ada.set('X', '12')
    await ada.lookDownOn(24, 24, 44)
    await ada.choose('Raise')
    await ada.dragOver([30, 20], [31, 20])
    await expect(ada.status).toHaveText('Saved')
    expect([await script.terrain.heightAt(30, 20), script.scenery.list()[0].x]).toEqual([0, 16])
  })

  await script.terrain.raise({ x: 30, y: 20, radius: 4, metres: 2 })
  await script.scenery.update(boulder, { y: 34 })
  await script.saved()
  const panel = page.getByRole('region', { name: 'Merge' })
  const merge = panel.getByRole('button', { name: 'Merge into Main draft' })

  await test.step('each overlap is settled', async () => {
    await ada.command('Merge drafts')
    await page.getByRole('button', { name: 'See the merge' }).click()
    await expect(merge).toBeDisabled()
    await panel.getByRole('button', { name: /^Both/ }).click()
    await panel.getByRole('button', { name: /^Next overlap/ }).click()
    await panel.getByRole('button', { name: 'Take Harbour Moved to (12, 30)' }).click()
    await expectAccessible(page)
  })

  await test.step('a change under a choice is asked about, not overwritten', async () => {
    await script.scenery.update(boulder, { y: 36 })
    await script.saved()
    // The view may have noticed by itself, and then the button is off already.
    await merge.click({ force: true })
    await expect(panel).toContainText('Changed since you chose')
    await panel.getByRole('button', { name: 'Keep Main draft Moved to (16, 36)' }).click()
    await merge.click()
    await expect(panel).toBeHidden()
    await expect.poll(() => script.terrain.heightAt(30, 20)).toBeGreaterThan(2)
    expect(script.scenery.list()).toMatchObject([{ x: 16, y: 36 }])
  })

  await test.step('the merge is taken back, and what came after it stays', async () => {
    await script.terrain.raise({ x: 30, y: 20, radius: 4, metres: 1 })
    await script.saved()
    const notice = page.getByRole('status', { name: 'Restore' })
    await expect(notice).toContainText('You merged Harbour into Main draft.')
    await ada.press('Control+z')
    await expect.poll(() => script.terrain.heightAt(30, 20)).toBe(3)
    await notice.getByRole('button', { name: 'Put back' }).click()
    await expect.poll(() => script.terrain.heightAt(30, 20)).toBeGreaterThan(3)
  })
})
