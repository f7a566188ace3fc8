import { expectAccessible } from './support/accessible'
import { isGrass } from './support/editor-page'
import { expect, test } from './support/fixtures'

const isRaised = ([red, green, blue]: number[]) => red > green + 30 && green > blue + 30
const isAdded = ([red, green, blue]: number[]) => green > red + 60 && blue > red
const isRemoved = ([red, green, blue]: number[]) => red > green + 25 && Math.abs(green - blue) < 15

test('a reviewer compares the draft with a checkpoint, in the view and in the list', async ({ world }) => {
  const { script } = world
  const barn = await script.scenery.place({ kind: 'barn', x: 28, y: 14 })
  await script.checkpoints.make('With the barn')
  await script.scenery.remove(barn)
  await script.scenery.place({ kind: 'cottage', x: 28, y: 34 })
  await script.terrain.raise({ x: 19, y: 24, radius: 5, metres: 2 })
  await script.catalog.entityKinds.update('wolf', { speed: 9 })
  await script.saved()
  const rex = await world.join('Rex', 'reviewer')
  const { page } = rex
  await page.emulateMedia({ reducedMotion: 'reduce' })
  const list = page.getByRole('tabpanel', { name: 'Changes' })
  const sharesOf = async (...colours: (typeof isGrass)[]) => {
    const picture = await rex.picture([0.25, 0.2], [0.8, 0.8])
    return colours.map((matches) => picture.filter(matches).length / picture.length > 0.004)
  }

  await page.getByRole('tab', { name: 'History' }).click()
  await page.getByRole('button', { name: 'More for With the barn' }).click()
  await page.getByRole('menuitem', { name: 'Compare with…' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Compare' }).click()
  await expect(list).toContainText('Ground raised by up to 2 m; a cottage added; a barn removed;')
  await expect(list.getByRole('region', { name: 'Catalog and settings' })).toContainText(/Wolf.*Speed.*9 m\/s/)

  await rex.lookDownOn(24, 24, 60)
  // Only the hill is looked at, since the brackets round the chosen place are orange too.
  const tintedHill = () => rex.share(isRaised, [0.3, 0.35], [0.5, 0.65])
  await expect.poll(tintedHill).toBeGreaterThan(0.05)
  await expect.poll(() => sharesOf(isAdded, isRemoved, isGrass)).toEqual([true, true, true])
  await expectAccessible(page)
  await page.getByRole('group', { name: 'Legend' }).getByRole('button', { name: 'Raised' }).click()
  await expect.poll(tintedHill).toBe(0)
  expect(await sharesOf(isAdded)).toEqual([true])

  await page.getByRole('slider', { name: 'Before and after' }).press('End')
  await expect.poll(() => rex.share(isGrass, [0.3, 0.2], [0.7, 0.5])).toBeGreaterThan(0.9)

  await list.getByRole('button', { name: /^Cottage/ }).click()
  await expect(page).toHaveURL(/against=checkpoint:.*#view=28.5,34.5,.*scenery=/)
})
