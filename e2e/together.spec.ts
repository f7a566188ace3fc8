import { expect, test } from './support/fixtures'

test('two authors see each other’s drags and claims, follow each other, and share a link', async ({ world }) => {
  await world.script.scenery.place({ kind: 'boulder', x: 16, y: 30 })
  const ada = await (await world.join('Ada', 'author')).lookDownOn(24, 24, 44)
  const ben = await world.join('Ben', 'author')

  await test.step('a drag is seen before it ends, and the boulder says who made it', async () => {
    await ada.hover(await ada.spotOver([17, 31]))
    await ada.page.mouse.down()
    await ada.hover(await ada.spotOver([22, 31]), 2)
    await ben.row('Boulder').click()
    await expect(ben.inspector.getByRole('textbox', { name: 'X', exact: true })).toHaveValue('21')
    await expect(ben.inspector).toContainText('Last changed by Ada, just now')
    await ada.page.mouse.up()
  })

  await test.step('Ben follows Ada until he moves his own camera', async () => {
    await ben.page.getByRole('list', { name: 'Here now' }).getByRole('button', { name: 'Ada' }).click()
    await ben.page.getByRole('menuitemcheckbox', { name: 'Follow' }).click()
    await ada.lookDownOn(30, 20, 40)
    await expect(ben.page).toHaveURL(/#view=30,20,0,0,40,40&top-down/)
    await expect(ben.page.getByText('Following Ada')).toBeVisible()
    await ben.press('=')
    await expect(ben.page.getByText('Following Ada')).toBeHidden()
  })

  await test.step('Ada’s claim warns Ben, and stops nothing', async () => {
    await ada.press('Shift+C')
    await ada.set('Note', 'The mill pond')
    await ada.dragOver([24, 26], [36, 14])
    await expect(ben.page.getByText('Ada: The mill pond')).toBeVisible()
    await ben.press('t')
    await ben.click([0.5, 0.5])
    await expect(ben.page.getByText('Ada is working here: “The mill pond”')).toBeVisible()
    await expect.poll(() => world.script.terrain.heightAt(30, 20)).toBeGreaterThan(0)
  })

  await test.step('a link opens the same place and selection', async () => {
    await expect(ben.page).toHaveURL(/,32&top-down&scenery=/)
    await ada.page.goto('about:blank')
    await ada.page.goto(ben.page.url())
    await ada.ready()
    await expect(ada.inspector.getByRole('heading', { name: 'Boulder' })).toBeVisible()
    expect(await ada.groundAt([0.505, 0.49])).toMatchObject({ x: 30, y: 20 })
  })
})
