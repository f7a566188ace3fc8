import type { Page } from '@playwright/test'
import { expectAccessible } from './support/accessible'
import { comment, openCard } from './support/commenting'
import { EditorPage } from './support/editor-page'
import { expect, test } from './support/fixtures'

const stateOn = (page: Page) => page.getByRole('status', { name: 'State' })
const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true })
const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).click()

test('three people go from a branch, through a review and a fix, to a merge', async ({ studio, world }) => {
  const { script } = world
  await script.scenery.place({ kind: 'boulder', x: 16, y: 30 })
  await script.saved()
  await studio.api('POST', `/worlds/${world.id}/releases`, { notes: 'First', channel: 'live' })
  const reviews = `${studio.url}/worlds/${world.id}/reviews`
  const [ben, cy] = [await world.enrol('Ben', 'reviewer'), await world.enrol('Cy', 'publisher')]
  const editor = await world.join('Ada', 'author')
  const ada = editor.page
  async function moveBoulder(x: number, y: number) {
    await editor.row('Boulder').click()
    await editor.set('X', `${x}`)
    await editor.set('Y', `${y}`)
  }

  await test.step('Ada branches, edits and asks for a review, which she cannot approve', async () => {
    await editor.command('New branch')
    await ada.getByRole('textbox', { name: 'Name' }).fill('Harbour')
    await ada.keyboard.press('Enter')
    await expect(ada.getByRole('button', { name: 'Drafts: Harbour' })).toBeVisible()
    await moveBoulder(24, 27)
    await editor.command('Ask for a review')
    await ada.getByRole('textbox', { name: 'Title' }).fill('Move the boulder')
    await press(ada, 'Ben')
    await press(ada, 'Ask for the review')
    await expect(stateOn(ada)).toHaveText('Waiting for review')
    await expect(card(ada, 'Reviewers')).toContainText('someone else must approve it')
    await expect(ada.getByRole('button', { name: 'Approve' })).toBeHidden()
  })

  await test.step('Ben sees what differs from live, plays, comments and asks for changes', async () => {
    await ben.goto(reviews)
    await press(ben, 'Inbox, 1 unread')
    await ben.getByRole('link', { name: 'Ada asked you to review' }).click()
    await expect(card(ben, 'Changes').getByRole('option', { selected: true })).toHaveText('Live (release 1)')
    await expect(card(ben, 'Changes')).toContainText(/16, 30.*24, 27/)
    await expect(card(ben, 'Checks')).toContainText('No problems')
    await expectAccessible(ben)
    await ben.getByRole('link', { name: 'Play' }).click()
    const game = await new EditorPage(ben).ready()
    await expect(game.playerPosition).toHaveText('24, 24')
    await game.click([0.35, 0.5])
    await expect(game.playerPosition).not.toHaveText('24, 24')
    await comment(game, [0.5, 0.35], 'The boulder hides the view')
    await press(ben, 'Your verdict')
    await press(ben, 'Ask for changes')
    await expect(stateOn(ben)).toHaveText('Changes asked for')
    await ben.goto('about:blank')
  })

  await test.step('Ada goes from the thread to its place, fixes it and updates the review', async () => {
    await expect(stateOn(ada)).toHaveText('Changes asked for')
    await press(ada, /The boulder hides the view.*Recording/)
    await ada.getByRole('link', { name: 'Show in Harbour' }).click()
    await openCard(editor).getByRole('button', { name: 'Resolve' }).click()
    await moveBoulder(30, 27)
    await press(ada, /^Reviews/)
    await press(ada, 'Update #1')
    await press(ada, 'Update the review')
    await expect(stateOn(ada)).toHaveText('Waiting for review')
    await expect(card(ada, 'Threads')).toContainText('Resolved · 1')
  })

  await test.step('Ben sees only the fix, and approves', async () => {
    await ben.goto(`${reviews}/1`)
    await expect(card(ben, 'Changes since you looked')).toContainText(/24, 27.*30, 27/)
    await press(ben, 'Approve')
    await expect(stateOn(ada)).toHaveText('Approved')
  })

  await test.step('Cy merges what was approved', async () => {
    await cy.goto(reviews)
    await cy.getByRole('link', { name: /Move the boulder.*Approved/ }).click()
    expect(script.scenery.list()).toMatchObject([{ x: 16, y: 30 }])
    await press(cy, 'Merge into Main draft')
    await expect(stateOn(ada)).toHaveText('Merged')
    await expect.poll(() => script.scenery.list()).toMatchObject([{ x: 30, y: 27 }])
    await expect(cy.getByRole('link', { name: 'Publish round 2' })).toBeVisible()
  })
})

test('a guest plays and comments on a phone, until the link is revoked', async ({ studio, world, visitors }) => {
  await studio.api('POST', `/worlds/${world.id}/reviews`, { title: 'First look' })
  const ada = await world.enrol('Ada', 'author')
  await ada.goto(`${studio.url}/worlds/${world.id}/reviews/1`)
  await press(ada, 'Invite guests')
  await ada.getByRole('textbox', { name: 'Who it is for' }).fill('Testers')
  await press(ada, 'Create link')
  const link = await ada.getByRole('textbox', { name: 'Guest link' }).inputValue()
  await ada.keyboard.press('Escape')

  const phone = await visitors.arrive({ viewport: { width: 390, height: 700 }, hasTouch: true })
  const game = new EditorPage(phone)
  await phone.goto(link)
  await phone.getByRole('textbox', { name: 'Your name' }).fill('Gus')
  await press(phone, 'Play')
  await expect(game.playerPosition).toHaveText('24, 24')
  await game.ready()
  await phone.touchscreen.tap(110, 380)
  await expect(game.playerPosition).not.toHaveText('24, 24')

  await phone.getByRole('button', { name: 'Comment', exact: true }).tap()
  await phone.touchscreen.tap(200, 300)
  await phone.getByRole('textbox', { name: 'Comment' }).fill('It is empty here')
  await press(phone, 'Send the comment')
  await press(ada, /Gus \(guest\).*It is empty here.*Recording/)
  await ada.getByRole('textbox', { name: 'Reply' }).fill('Trees are coming')
  await press(ada, 'Send the reply')
  await press(phone, /^Comments, 1 open/)
  await press(phone, /It is empty here.*1 reply/)
  await expect(openCard(game)).toContainText('Trees are coming')

  // Up to here, a request that was refused to the guest fails the test.
  visitors.expected = /status of 40[14]/
  await press(ada, 'Revoke')
  await expect(phone.getByRole('heading', { name: 'This link has ended' })).toBeVisible()
})
