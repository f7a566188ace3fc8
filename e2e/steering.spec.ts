import { expectAccessible } from './support/accessible'
import { expect, test } from './support/fixtures'

test('a player steers by mouse, finger and keys, and sees what is said overhead', async ({ world, studio }) => {
  await world.script.spawns.place({ kind: 'sheep', x: 27, y: 24, behaviour: 'idle' })
  await world.script.saved()
  await studio.api('POST', `/worlds/${world.id}/releases`, { notes: '', channel: 'live' })
  const ada = await world.join('Ada', 'reviewer')
  const { page } = ada
  await page.goto(`${studio.url}/play/${world.id}/live`)
  await ada.ready()
  const overhead = ada.canvas.locator('+ div')

  await test.step('the pointer names its action', async () => {
    await ada.hover([0.4, 0.4])
    await expect(overhead.getByText('Walk here')).toBeVisible()
  })

  await test.step('a long press on a sheep offers to attack it', async () => {
    const name = (await overhead.getByText('Sheep').boundingBox())!
    const touchPoints = [{ x: name.x + name.width / 2, y: name.y + name.height + 25 }]
    const browser = await page.context().newCDPSession(page)
    await browser.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints })
    await expect(page.getByRole('menuitem')).toHaveText([/Walk here/, /Attack.*Sheep/, /Examine.*Sheep/])
    await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await page.keyboard.press('Escape')
    await expect(page.getByRole('menu')).toBeHidden()
  })

  await test.step('a held key walks straight on', async () => {
    await ada.canvas.focus()
    await page.keyboard.down('s')
    await expect(ada.playerPosition).toHaveText(/^24, (1?\d|2[0-2])$/)
    await page.keyboard.up('s')
  })

  await test.step('speech is plain text in a bubble', async () => {
    const words = `<b>Baa</b> ${'and baa '.repeat(20)}`.trim()
    await ada.press('Enter')
    await page.getByRole('textbox').fill(words)
    await page.keyboard.press('Enter')
    await expect(overhead.getByText(words)).toBeVisible()
    await expectAccessible(page)
  })
})
