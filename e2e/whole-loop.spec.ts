import type { Page } from '@playwright/test'
import * as Y from 'yjs'
import { CLOSE, SYNC, syncMessage } from '../engine/draft/sync-protocol'
import { openDraft } from '../server/script-client'
import { startStudio } from '../server/testing/studio'
import { EditorPage, type Spot } from './support/editor-page'
import { expect, test } from './support/fixtures'
import { heightmap } from './support/heightmap'

async function createAccount(page: Page, link: string, name: string): Promise<void> {
  await page.goto(link)
  await page.getByLabel('Name').fill(name)
  await page.getByLabel('Email').fill(`${name.toLowerCase()}@example.com`)
  await page.getByLabel('Password').fill(`${name}’s password`)
  await page.getByRole('button', { name: 'Create account' }).click()
}

async function invitationLink(page: Page, role: string): Promise<string> {
  await page.getByLabel('Role to invite as').selectOption(role)
  await page.getByRole('button', { name: 'Create link' }).click()
  await expect(page.getByText(`Send this to your new ${role}`)).toBeVisible()
  return page.getByLabel('Invitation link').inputValue()
}

const WEST: Spot = [0.3, 0.45]
const EAST: Spot = [0.7, 0.45]
const SOUTH: Spot = [0.5, 0.75]
const BESIDE_THE_PLAYER: Spot = [0.58, 0.56]

test('a team builds a world together, plays it, publishes it, and finds it all there after a restart', async ({
  visitors,
}) => {
  const studio = await startStudio()
  const { file, sampleAt } = heightmap()
  const [ada, ben, cleo] = [
    new EditorPage(await visitors.arrive()),
    new EditorPage(await visitors.arrive()),
    new EditorPage(await visitors.arrive()),
  ]
  let editorUrl = ''
  const world = () => editorUrl.split('/').at(-1)!
  const readDraft = () => openDraft({ url: studio.url, token: studio.token, world: world() })
  // Requests that arrive while the studio is starting again are told so.
  visitors.expected = /status of 503/

  try {
    await test.step('the first administrator makes a world from a heightmap, with all 16 bits', async () => {
      const { page } = ada
      await createAccount(page, studio.setupUrl, 'Ada')
      await page.getByRole('button', { name: 'New world' }).click()
      await page.getByLabel('Name').fill('Mont Blanc')
      await page.getByLabel('Files', { exact: true }).check()
      await page.getByLabel('Files to import').setInputFiles(file)
      await page.getByLabel('Lowest').fill('0')
      await page.getByLabel('Highest').fill('65.535')
      await page.getByLabel('Plant trees').uncheck()
      await page.getByRole('button', { name: 'Create world' }).click()
      await ada.expectToShowTheWorld()
      editorUrl = page.url().split('#')[0]

      const draft = await readDraft()
      for (const [x, y] of [
        [0, 0],
        [301, 17],
        [64, 399],
      ])
        expect(await draft.terrain.heightAt(x, y)).toBeCloseTo(sampleAt(x, y) * 65.535, 3)
      await draft.close()
    })

    let reviewersLink = ''
    await test.step('she invites an author and a reviewer', async () => {
      await ada.page.getByRole('link', { name: 'Team and releases' }).click()
      const authorsLink = await invitationLink(ada.page, 'author')
      reviewersLink = await invitationLink(ada.page, 'reviewer')
      await ada.page.getByRole('link', { name: 'Back to the editor' }).click()
      await createAccount(ben.page, authorsLink, 'Ben')
      await Promise.all([ada.ready(), ben.ready()])
      await expect(ada.page.getByRole('listitem', { name: 'Ben' })).toBeVisible()
    })

    let edited: unknown[] = []
    const survey = async (editor: EditorPage) => [await editor.groundAt(WEST), await editor.groundAt(EAST)]
    await test.step('two authors sculpt at once, see each other’s strokes as they are drawn, and converge', async () => {
      const untouched = await survey(ada)
      await Promise.all([ada.choose('Raise'), ben.choose('Lower')])
      await Promise.all([ada.hover(WEST), ben.hover(EAST)])
      await Promise.all([ada.page.mouse.down(), ben.page.mouse.down()])
      await expect(ada.page.getByText('Ben · Lower')).toBeVisible()
      await expect(ben.page.getByText('Ada · Raise')).toBeVisible()
      await Promise.all([ada.hover([0.31, 0.46], 2), ben.hover([0.69, 0.46], 2)])
      await Promise.all([ada.page.mouse.up(), ben.page.mouse.up()])

      await Promise.all([ada.choose('Place scenery', 'Oak'), ben.choose('Place spawns', 'Wolf')])
      await Promise.all([ada.click(SOUTH), ben.click([0.4, 0.7])])
      for (const author of [ada, ben]) {
        await expect(await author.summary()).toContainText('1 piece of scenery and 2 spawns')
        await expect(author.status).toHaveText('Saved')
      }
      edited = await survey(ada)
      expect(await survey(ben)).toEqual(edited)
      expect(edited[0]).not.toEqual(untouched[0])
      expect(edited[1]).not.toEqual(untouched[1])
      await ben.page.goto('about:blank')
    })

    await test.step('a reviewer plays the draft, and cannot edit it', async () => {
      await createAccount(cleo.page, reviewersLink, 'Cleo')
      await cleo.expectToShowTheWorld()
      const raise = ({ page }: EditorPage) => page.getByRole('toolbar', { name: 'Tools' }).getByLabel('Sculpt')
      await expect(raise(ada)).toHaveCount(1)
      await expect(raise(cleo)).toHaveCount(0)
      await expect(cleo.page.getByRole('button', { name: 'Publish' })).toBeHidden()
      await cleo.press('t')
      await cleo.drag(WEST, EAST)
      await cleo.press('Delete')

      await cleo.press('Tab')
      await cleo.expectToShowTheWorld()
      const start = (await cleo.playerPosition.textContent())!
      await cleo.click(BESIDE_THE_PLAYER)
      await expect(cleo.playerPosition).not.toHaveText(start)
      await cleo.press('Tab')
      expect(await survey(cleo)).toEqual(edited)
    })

    await test.step('not even over a raw socket', async () => {
      const doc = new Y.Doc()
      doc.getMap('scenery').set('smuggled', { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 })
      const messages = [SYNC.step2, SYNC.update].map((kind) => [...syncMessage(kind, Y.encodeStateAsUpdate(doc))])
      const closeCode = await cleo.page.evaluate(
        ([id, all]) => {
          const socket = new WebSocket(`ws://${location.host}/sync/${id}`)
          socket.onopen = () => all.forEach((bytes) => socket.send(new Uint8Array(bytes)))
          return new Promise((resolve) => (socket.onclose = ({ code }) => resolve(code)))
        },
        [world(), messages] as const,
      )
      expect(closeCode).toBe(CLOSE.readOnly)
      const draft = await readDraft()
      expect(draft.scenery.list().map(({ kind, id }) => [kind, id === 'smuggled'])).toEqual([['oak', false]])
      await draft.close()
    })

    await test.step('a release is published, and two players see each other in it', async () => {
      await ada.page.getByRole('button', { name: 'Publish' }).click()
      await ada.page.getByLabel('Notes').fill('First light')
      await ada.page.getByRole('button', { name: 'Publish release' }).click()
      await expect(ada.page.getByRole('heading', { name: 'Release 1 is on live' })).toBeVisible()
      const playUrl = studio.url + (await ada.page.getByRole('link', { name: 'Play it' }).getAttribute('href'))
      await ada.page.getByRole('button', { name: 'Done' }).click()

      await cleo.page.goto(playUrl)
      await cleo.expectToShowTheWorld()
      await expect(cleo.page.getByText('live · v1')).toBeVisible()
      const start = (await cleo.playerPosition.textContent())!
      await cleo.click(BESIDE_THE_PLAYER)
      await expect(cleo.playerPosition).not.toHaveText(start)
      await ben.page.goto(playUrl)
      await expect(cleo.page.getByText('Ben', { exact: true })).toBeVisible()
      await expect(ben.page.getByText('Cleo', { exact: true })).toBeVisible()
      await Promise.all([ben.page.goto('about:blank'), cleo.page.goto('about:blank')])
    })

    await test.step('the studio restarts, and all is there', async () => {
      await studio.restart('SIGINT', () => expect(ada.status).toHaveText('Offline'))
      await expect(ada.status).toHaveText('Saved')

      // In a browser with no copy of its own.
      const fresh = new EditorPage(await visitors.arrive())
      await fresh.page.goto(editorUrl)
      await fresh.page.getByLabel('Email').fill('ben@example.com')
      await fresh.page.getByLabel('Password').fill('Ben’s password')
      await fresh.page.getByRole('button', { name: 'Sign in' }).click()
      await fresh.expectToShowTheWorld()
      expect(await survey(fresh)).toEqual(edited)
      await expect(await fresh.summary()).toContainText('1 piece of scenery and 2 spawns')

      await fresh.page.getByRole('link', { name: 'Team and releases' }).click()
      await fresh.page.getByRole('link', { name: 'Releases', exact: true }).click()
      await expect(fresh.page.getByRole('listitem', { name: 'Release 1' })).toContainText('First light')
      await fresh.page.getByRole('link', { name: 'Play live' }).click()
      await fresh.expectToShowTheWorld()
    })
  } finally {
    await studio.stop()
  }
})
