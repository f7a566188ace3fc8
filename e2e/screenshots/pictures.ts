import { join } from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import sharp from 'sharp'
import { PACKAGE_ROOT } from '../../server/package-root'
import { cookieFrom, invitationPath, newAccount } from '../../server/testing/people'
import { startStudio, type TestStudio } from '../../server/testing/studio'
import { EditorPage } from '../support/editor-page'

const ONLY_THE_VIEW =
  'body * { visibility: hidden !important } canvas[role=application] { visibility: visible !important }'

let studio: TestStudio
let page: Page
let world: string

async function api(method: string, path: string, data?: object) {
  const response = await page.request.fetch(`${studio.url}/api/v1${path}`, { method, data })
  await expect(response).toBeOK()
  return response.status() === 204 ? undefined : response.json()
}

async function save(file: string, style?: string): Promise<void> {
  await page.waitForFunction(() => [...document.images].every((image) => image.complete))
  // A view sharpens once it has come to rest.
  await page.waitForTimeout(1500)
  const picture = await page.screenshot({ style, animations: 'disabled' })
  await sharp(picture).webp({ quality: 78, effort: 6 }).toFile(join(PACKAGE_ROOT, file))
}

async function open(path: string): Promise<EditorPage> {
  await page.goto(studio.url + path)
  return new EditorPage(page).ready()
}

async function playFrom(channel: string, x: number, y: number): Promise<EditorPage> {
  const player = { version: 1, position: { x, y }, inventory: [], equipment: {}, skills: [], flags: [] }
  const { user } = await api('GET', '/session')
  await api('PUT', `/worlds/${world}/channels/${channel}/players`, { players: [{ id: user.id, player }] })
  const game = await open(`/play/${world}/${channel}`)
  await expect(game.playerPosition).toHaveText(`${x}, ${y}`)
  return game
}

test.beforeAll(async ({ browser }) => {
  studio = await startStudio({ env: { WORLDLOOM_SAMPLE: 'on' } })
  page = await browser.newPage()
  await page.addInitScript(() => {
    if (location.protocol === 'about:') return
    localStorage.setItem('worldloom quality', '"high"')
    localStorage.setItem('worldloom guide', '{"version": 1, "hidden": true, "done": []}')
  })
  await api('POST', `${invitationPath(studio.setupUrl)}/accept`, { account: newAccount('Author') })
  await expect.poll(() => api('GET', '/worlds'), { timeout: 120_000 }).toHaveLength(1)
  world = (await api('GET', '/worlds'))[0].id
})

test.afterAll(() => studio.stop())

test('the editor', async () => {
  const editor = await open(`/worlds/${world}#view=117,63,2,-12,31,70`)
  await page.getByRole('searchbox').first().fill('Wet Boot')
  await editor.row('The Wet Boot').click()
  await page.getByRole('tab', { name: 'Catalog' }).click()
  await page.waitForTimeout(5000)
  await editor.ready()
  await save('docs/editor.webp')
})

test('a comparison', async () => {
  await open(`/worlds/${world}?at=release:2&against=release:1#view=110,64,2,0,42,52`)
  await save('docs/pictures/compare.webp')
})

test('the game', async () => {
  const game = await playFrom('staging', 121, 70)
  await game.press('h')
  await game.press('e')
  await expect(page.getByRole('region', { name: 'Dialogue' })).toContainText('lens')
  await save('docs/pictures/play.webp')
})

test('the island', async () => {
  await page.setViewportSize({ width: 960, height: 720 })
  const game = await playFrom('live', 114, 58)
  await game.hover([0.5, 0.3])
  await page.mouse.wheel(0, 2000)
  await page.mouse.down({ button: 'right' })
  await page.mouse.move(480 - 50, 216 - 30)
  await page.mouse.up({ button: 'right' })
  await page.mouse.move(480, 715)
  await game.nextFrame()
  await game.ready()
  await save('docs/pictures/island.webp', ONLY_THE_VIEW)
  await page.goto('about:blank')
  await page.setViewportSize({ width: 1280, height: 720 })
})

test('the releases', async () => {
  await page.goto(`${studio.url}/worlds/${world}/releases`)
  await expect(page.getByText('The harvest fair').first()).toBeVisible()
  await save('docs/pictures/releases.webp')
})

test('a review', async () => {
  const { url } = await api('POST', `/worlds/${world}/invitations`, { role: 'reviewer' })
  const joined = await studio.api('POST', `${invitationPath(url)}/accept`, { account: newAccount('Reviewer') }, null)
  const reviewer = cookieFrom(joined)
  const { user } = (await studio.api('GET', '/session', undefined, reviewer)).body
  const { snapshot } = await api('POST', `/worlds/${world}/reviews`, {
    title: 'The harvest fair',
    description: 'Bunting, pumpkins and a judge, for the weekend. Can you still get round the square?',
    ask: [user.id],
  })
  const verdict = { verdict: 'approval', snapshot, note: 'Played it through. Nothing is in the way.' }
  expect(await studio.api('POST', `/worlds/${world}/reviews/1/verdicts`, verdict, reviewer)).toMatchObject({
    status: 201,
  })
  await page.goto(`${studio.url}/worlds/${world}/reviews/1`)
  await expect(page.getByText('No problems')).toBeVisible()
  await save('docs/pictures/review.webp')
})
