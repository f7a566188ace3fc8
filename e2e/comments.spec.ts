import { expectAccessible } from './support/accessible'
import { comment, openCard, openThread, pinsOf } from './support/commenting'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

test('a reviewer pins threads to an object and in a playtest, and the author who is mentioned watches the recording', async ({
  world,
  studio,
}) => {
  const { scenery } = world.script
  const oak = await scenery.place({ kind: 'oak', x: 20, y: 24 })
  await world.script.saved()
  const ben = new EditorPage(await world.enrol('Ben', 'author'))
  await ben.page.goto(studio.url)
  const ada = await (await world.join('Ada', 'reviewer')).lookDownOn(24, 24, 30)

  await test.step('a pin follows its object, and the thread outlives that', async () => {
    await comment(ada, await ada.spotOver([20.5, 24.5]), 'This oak is in the way')
    await expect(openCard(ada).getByRole('heading')).toHaveText('Oak')
    const pinX = async () => (await pinsOf(ada).boundingBox())!.x
    const before = await pinX()
    await scenery.update(oak, { x: 17 })
    await expect.poll(async () => ada.metresIn((await pinX()) - before)).toBeCloseTo(-3, 0)
    await scenery.remove(oak)
    await expect(openCard(ada).getByRole('heading')).toHaveText('Oak(deleted)')
    await expect(openCard(ada).getByRole('img', { name: 'What Ada saw' })).not.toHaveJSProperty('naturalWidth', 0)
    await openCard(ada).getByRole('button', { name: 'Resolve' }).click()
    await ada.press('Escape')
    await expect(pinsOf(ada)).toHaveCount(0)
  })

  await ada.press('Tab')
  await expect(ada.playerPosition).toHaveText('24, 24')
  await ada.press('Shift+G')
  await ada.click([0.36, 0.53])
  await expect(ada.playerPosition).not.toHaveText('24, 24')
  const stuckAt = (await ada.playerPosition.textContent())!
  await comment(ada, [0.6, 0.5], '@Ben I am stuck here')
  await ada.press('Tab')

  await test.step('the mention leads from the inbox to the thread, and a reply arrives at once', async () => {
    await ben.page.getByRole('button', { name: 'Inbox, 1 unread' }).click()
    await ben.page.getByRole('link', { name: 'Ada mentioned you' }).click()
    const card = await openThread(ada, 'I am stuck here')
    await expectAccessible(ada.page)
    await openCard(ben).getByRole('textbox', { name: 'Reply' }).fill('Looking now')
    await ben.page.keyboard.press('Enter')
    await expect(card).toContainText('Looking now')
    await expect(ben.page.getByRole('button', { name: 'Inbox', exact: true })).toBeVisible()
    await ada.page.close()
  })

  await openCard(ben).getByRole('link', { name: 'Watch' }).click()
  await expect(ben.page.getByRole('heading', { name: 'As Ada saw it' })).toBeVisible()
  await expect(ben.playerPosition).toHaveText(stuckAt)
})
