import { EditorPage, isGrass, isRed, type Spot } from './support/editor-page'
import { expect, test } from './support/fixtures'

const WEST: Spot = [0.3, 0.6]
const EAST: Spot = [0.7, 0.6]

test('scenery is previewed, placed, moved, turned and deleted, and each is one undo step', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const scenery = () => world.script.scenery.list()
  await ada.choose('Place scenery', 'Cottage')
  const tile = await ada.groundAt(WEST)
  const roofTinted = ([red, green]: number[]) => red > green + 20
  await expect.poll(() => ada.share(roofTinted)).toBeGreaterThan(0.05)
  // Grass shows through it.
  expect(await ada.share(([red, green]) => red > green + 110)).toBeLessThan(0.02)
  expect(scenery()).toEqual([])

  await ada.click(WEST)
  await expect.poll(scenery).toMatchObject([{ kind: 'cottage', x: tile.x, y: tile.y, rotation: 0 }])
  await ada.press('w')
  await expect.poll(() => ada.share(isRed)).toBeGreaterThan(0.05)
  const goal = await ada.groundAt(EAST)
  await ada.drag(WEST, EAST)
  await expect.poll(() => Math.abs(scenery()[0].x - goal.x)).toBeLessThanOrEqual(1)
  await ada.press(',')
  await expect.poll(scenery).toMatchObject([{ rotation: 90 }])
  await ada.set('Scale', '50')
  await expect(ada.inspector.getByRole('alert')).toHaveText('It must be 4 or less.')
  await ada.set('Scale', '1.5')
  await expect.poll(scenery).toMatchObject([{ scale: 1.5 }])
  await ada.press('Delete')
  await expect.poll(scenery).toEqual([])

  for (let step = 0; step < 4; step++) await ada.press('Control+z')
  await expect.poll(scenery).toMatchObject([{ x: tile.x, y: tile.y, rotation: 0, scale: 1 }])
  await ada.press('Control+Shift+z')
  await expect.poll(() => scenery()[0].x).toBeGreaterThan(tile.x)
})

test('ground is painted, and Escape takes back a stroke that is under way', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const { terrain } = world.script
  const { x, y } = await ada.groundAt(WEST)
  await ada.choose('Paint', 'Sand')
  await ada.drag(WEST, EAST)
  await expect.poll(() => terrain.groundAt(x, y)).toBe('sand')
  await expect.poll(() => ada.share(isGrass)).toBeLessThan(0.5)

  await ada.press('t')
  await ada.hover(WEST)
  await ada.page.mouse.down()
  await expect.poll(() => terrain.heightAt(x, y)).toBeGreaterThan(0.5)
  await ada.page.keyboard.press('Escape')
  await ada.page.mouse.up()
  await expect.poll(() => terrain.heightAt(x, y)).toBe(0)
  await ada.press('Control+z')
  await expect.poll(() => terrain.groundAt(x, y)).toBe('grass')
})

test('a wall that another author places blocks a playtest at once', async ({ world }) => {
  const ada = await world.join('Ada', 'reviewer')
  await ada.press('Tab')
  await expect(ada.playerPosition).toHaveText('24, 24')
  await ada.ready()
  const { x, y } = await ada.groundAt([0.36, 0.53])
  expect(x).toBeLessThan(23)
  await ada.click([0.36, 0.53])
  await expect(ada.playerPosition).toHaveText(`${x}, ${y}`)

  for (let y = 0; y < 48; y++) await world.script.scenery.place({ kind: 'wall', x: 23, y })
  await expect(await ada.summary()).toContainText('48 pieces')
  // She gets as near as she can, to a tile that is not on the way that she would have gone.
  await ada.click([0.72, 0.25])
  await expect(ada.playerPosition).toHaveText(/^22, (29|3\d)$/)

  await world.script.scenery.remove(world.script.scenery.list().find(({ y }) => y === 27)!.id)
  await expect(await ada.summary()).toContainText('47 pieces')
  await ada.click([0.85, 0.53])
  await expect(ada.playerPosition).toHaveText(/^(2[4-9]|3\d), /)
})

test('an edit from a tab that was closed offline is saved by a tab that stayed open', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  const context = ada.page.context()
  const other = new EditorPage(await context.newPage())
  await other.page.goto(ada.page.url())
  await other.ready()
  await other.choose('Place scenery', 'Oak')
  await context.setOffline(true)
  for (const tab of [ada, other]) await expect(tab.status).toHaveText('Offline')
  await other.click(WEST)
  await expect(await other.summary()).toContainText('1 piece')
  await other.page.close()

  await context.setOffline(false)
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ kind: 'oak' }])
  await expect(await ada.summary()).toContainText('1 piece')
  await expect(ada.status).toHaveText('Saved')
})

test('edits of an author who has become a reviewer are refused, kept, and saved once the role is back', async ({
  world,
  studio,
}) => {
  const ada = await world.join('Ada', 'author')
  const [{ id }] = (await studio.api('GET', `/worlds/${world.id}/members`)).body
  const setRole = (role: string) => studio.api('PUT', `/worlds/${world.id}/members/${id}`, { role })
  await ada.choose('Place scenery', 'Oak')
  await ada.page.context().setOffline(true)
  await expect(ada.status).toHaveText('Offline')
  await ada.click(WEST)
  await setRole('reviewer')
  await ada.page.context().setOffline(false)

  await expect(ada.status).toHaveText('Refused')
  await expect(ada.page.getByText('Reviewers cannot edit the draft.')).toBeVisible()
  await expect(await ada.summary()).toContainText('0 pieces')

  await setRole('author')
  await expect(ada.page.getByRole('button', { name: 'Sculpt' })).toBeVisible()
  await ada.page.getByRole('button', { name: 'Try again' }).click()
  await expect(ada.status).toHaveText('Saved')
  await expect.poll(() => world.script.scenery.list()).toMatchObject([{ kind: 'oak' }])
})

test('an undo says when it has left someone else’s change alone', async ({ world }) => {
  const ada = await world.join('Ada', 'author')
  await ada.choose('Place scenery', 'Oak')
  await ada.click(WEST)
  await expect.poll(() => world.script.scenery.list()).toHaveLength(1)
  await world.script.scenery.update(world.script.scenery.list()[0].id, { scale: 2 })
  await world.script.spawns.place({ kind: 'wolf', x: 5, y: 5 })
  await expect(await ada.summary()).toContainText('2 spawns')
  await ada.press('Control+z')
  await expect(ada.page.getByText('That was left alone.')).toBeVisible()
  expect(world.script.scenery.list()).toMatchObject([{ scale: 2 }])
})
