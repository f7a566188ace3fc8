import type { Locator } from '@playwright/test'
import { joinGame } from '../server/script-client'
import { invitationPath, newAccount } from '../server/testing/people'
import { expectAccessible } from './support/accessible'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

test('a player takes a quest, uses the bag and chats, by mouse, keys and touch', async ({
  studio,
  world,
  visitors,
}) => {
  const api = (path: string, body: object) => studio.api('POST', `/worlds/${world.id}${path}`, body)
  await world.script.spawns.place({ kind: 'farmer', x: 24, y: 26, behaviour: 'idle' })
  await world.script.areas.place({
    name: 'Green',
    points: [{ x: 20, y: 20 }, { x: 28, y: 20 }, { x: 28, y: 28 }, { x: 20, y: 28 }], // prettier-ignore
    when: [{ type: 'noItem', item: 'helmet', count: 1 }],
    effects: [{ type: 'give', item: 'helmet', count: 1 }],
  })
  await world.script.saved()
  await api('/releases', { notes: '', channel: 'live' })
  const page = await visitors.arrive()
  const invitation = invitationPath((await api('/invitations', { role: 'reviewer' })).body.url)
  await page.request.post(`${studio.url}/api/v1${invitation}/accept`, { data: { account: newAccount('Ada') } })
  await page.setViewportSize({ width: 640, height: 480 })
  await page.goto(`${studio.url}/play/${world.id}/live`)
  const ada = await new EditorPage(page).ready()
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  const [dialogue, bag] = ['Dialogue', 'Bag'].map((name) => page.getByRole('region', { name }))
  const [log, menu] = [page.getByRole('log'), page.getByRole('menu')]
  const { token } = (await api('/tokens', { name: 'Ben', role: 'reviewer' })).body

  await test.step('she talks, and accepts the quest', async () => {
    await button('Dismiss the hint').click()
    await ada.press('e')
    await expect(dialogue).toContainText('Wolves took two of my lambs')
    await page.keyboard.press('1')
    await expect(log).toContainText('You receive: Apple × 3.')
    await page.keyboard.press('Escape')
    await expect(dialogue).toBeHidden()
  })

  await test.step('she wears and drops things, and no click on the interface moves her', async () => {
    await page.keyboard.press('i')
    await button('Helmet').click()
    await expect(button('Head: Helmet')).toBeVisible()
    await button('Apple × 3').click({ button: 'right' })
    await expect(menu).toContainText('Heals4 hp')
    await page.mouse.click(120, 160)
    await expect(menu).toBeHidden()
    await bag.getByRole('heading').click()
    await button('Apple × 3').click({ button: 'right' })
    await page.getByRole('menuitem', { name: 'Drop one' }).click()
    await expect(button('Apple × 2')).toBeVisible()
  })

  const ben = await joinGame({ url: studio.url, token, world: world.id })
  const whereBenSeesHer = () => ben.entities().flatMap(({ name, x, y }) => (name === 'Ada' ? [x, y] : []))
  await test.step('she chats, and what she types neither walks nor closes the bag', async () => {
    await ben.say('<b>Hello</b>')
    await expect(log).toContainText('Ben: <b>Hello</b>')
    await ada.press('Enter')
    await expect(page.getByRole('textbox', { name: 'Say something' })).toBeFocused()
    await page.keyboard.type('wait')
    await expect(bag).toBeVisible()
    await expectAccessible(page)
    await page.keyboard.press('Enter')
    await expect.poll(() => ben.log.at(-1)).toEqual({ type: 'said', name: 'Ada', text: 'wait' })
    expect(whereBenSeesHer()).toEqual([24, 24])
  })

  const devTools = await page.context().newCDPSession(page)
  const touch = (type: 'touchStart' | 'touchEnd', ...touchPoints: { x: number; y: number }[]) =>
    devTools.send('Input.dispatchTouchEvent', { type, touchPoints })
  // Sent together, or a slow frame between them would make it a long press.
  const tap = (at: { x: number; y: number }) => Promise.all([touch('touchStart', at), touch('touchEnd')])
  async function middleOf(element: Locator) {
    const { x, y, width, height } = (await element.boundingBox())!
    return { x: x + width / 2, y: y + height / 2 }
  }
  await test.step('a long press opens the menu, and a tap walks', async () => {
    await devTools.send('Emulation.setTouchEmulationEnabled', { enabled: true })
    await button('Close the bag').click()
    await touch('touchStart', { x: 200, y: 220 })
    await expect(menu).toContainText('Walk here')
    await touch('touchEnd')
    await tap({ x: 460, y: 260 })
    await expect(menu).toBeHidden()
    await ben.say('Still there?')
    expect(whereBenSeesHer()).toEqual([24, 24])
    await tap({ x: 420, y: 240 })
    await expect(ada.playerPosition).toHaveText(/^2[6-9], 2\d$/)

    const map = await middleOf(page.getByRole('img', { name: 'Minimap' }))
    await tap({ x: map.x, y: map.y + 20 })
    await expect(ada.playerPosition).toHaveText(/^2\d, 1\d$/)
  })
  await ben.close()
})
