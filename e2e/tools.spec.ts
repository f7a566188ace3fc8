import sharp from 'sharp'
import { expectAccessible } from './support/accessible'
import type { EditorPage } from './support/editor-page'
import { expect, test, type World } from './support/fixtures'

/** From straight above, so that a place on the ground has a known pixel. */
async function fromAbove(world: World): Promise<EditorPage> {
  return (await world.join('Ada', 'author')).lookDownOn(24, 24, 44)
}

test('gizmos move, turn and scale a boxed selection, and the inspector edits all of it', async ({ world }) => {
  for (const [x, y] of [[20, 30], [24, 32], [28, 31]]) await world.script.scenery.place({ kind: 'barrel', x, y }) // prettier-ignore
  const ada = await fromAbove(world)
  const barrels = () => world.script.scenery.list().sort((a, b) => a.x - b.x || a.y - b.y)
  await ada.dragOver([17, 35], [31, 28])
  await expect(ada.inspector).toContainText('3 objects selected')
  await expectAccessible(ada.page)

  await ada.dragOver([28.5, 31.5], [30.5, 28])
  await expect.poll(barrels).toMatchObject([{ x: 22 }, { x: 26 }, { x: 30 }])
  await ada.press('Control+z')
  await ada.inspector.getByRole('button', { name: 'Align north edges' }).click()
  await expect.poll(barrels).toMatchObject([{ x: 20, y: 32 }, { y: 32 }, { y: 32 }])

  const reach = await ada.metresIn(78)
  await ada.press('e')
  await ada.dragOver([24.5, 32.5 + reach], [24.5 - reach, 32.5])
  await expect.poll(barrels).toMatchObject([28, 32, 36].map((y) => ({ x: 24, y, rotation: 90 })))
  await ada.press('r')
  await ada.dragOver([24.5 + reach * 0.7, 32.5], [24.5 + reach * 1.05, 32.5])
  await expect.poll(barrels).toMatchObject([26, 32, 38].map((y) => ({ y, scale: 1.5 })))
  await ada.set('Scale', '2')
  await expect.poll(barrels).toMatchObject([{ scale: 2 }, { scale: 2 }, { scale: 2 }])
})

test('a stamp, a road and painted permissions shape the ground, and a region of it is pasted', async ({ world }) => {
  const ada = await fromAbove(world)
  const { terrain } = world.script
  const why = ada.page.getByRole('note', { name: 'Permission under the pointer' })
  await ada.press('Shift+T')
  await ada.inspector.getByLabel('Shape').selectOption('Image')
  const upload = (name: string, buffer: Buffer) =>
    ada.inspector.getByLabel('Stamp image').setInputFiles({ name, mimeType: 'image/jpeg', buffer })
  await upload('notes.jpg', Buffer.from('not a picture'))
  await expect(ada.inspector.getByRole('alert')).toHaveText('“notes.jpg” is not a PNG, JPEG or WebP image.')
  const brightInTheWest = Buffer.from(Array.from({ length: 256 }, (_, at) => (at % 16 < 8 ? 255 : 0)))
  await upload(
    'cliff.jpg',
    await sharp(brightInTheWest, { raw: { width: 16, height: 16, channels: 1 } })
      .jpeg()
      .toBuffer(),
  )
  await expect(ada.inspector).toContainText('cliff.jpg')
  await ada.dragOver([14, 32])
  await expect.poll(() => terrain.heightAt(12, 32)).toBeGreaterThan(5)
  expect(await terrain.heightAt(16, 32)).toBeLessThan(0.3)

  await ada.press('d')
  await ada.clickOver([10, 14], [24, 18], [34, 16])
  await ada.press('Enter')
  await expect.poll(() => terrain.groundAt(24, 18)).toBe('dirt')

  await ada.press('b')
  await ada.dragOver([30, 32])
  await expect(why).toHaveText('Blocked: painted by hand')
  await ada.hover(await ada.spotOver([13.6, 32.5]))
  await expect(why).toContainText('Fly-only: a rise of')

  await ada.press('y')
  await ada.dragOver([8.5, 37.5], [19.5, 26.5])
  for (const key of ['Control+c', 'Control+v', ',', ',']) await ada.press(key)
  await ada.dragOver([32, 24])
  await expect.poll(() => terrain.heightAt(34, 24)).toBeGreaterThan(4)
  await ada.press('Control+z')
  await expect.poll(() => terrain.heightAt(34, 24)).toBe(0)
})

test('scatter keeps off a route, and a prefab’s edit reaches its other instance', async ({ world }) => {
  const { scenery, routes } = world.script
  const ada = await fromAbove(world)
  await ada.press('Shift+K')
  await ada.clickOver([4.5, 34.5], [44.5, 34.5])
  await ada.press('Enter')
  await ada.set('Keep clear', '5')
  await expect.poll(() => routes.list()).toMatchObject([{ keepClear: 5 }])
  await ada.press('v')
  await ada.dragOver([12, 34], [36, 34])
  await expect.poll(() => scenery.list().length).toBeGreaterThan(5)
  expect(scenery.list().filter(({ y }) => Math.abs(y - 34) < 2)).toEqual([])
  await ada.press('Control+z')

  await ada.press('z')
  await ada.dragOver([12.5, 16.5], [15.5, 16.5])
  await ada.press('w')
  await ada.dragOver([9, 19], [19, 13])
  await ada.inspector.getByRole('button', { name: 'Make prefab' }).click()
  await ada.press('Control+d')
  await expect.poll(() => scenery.list()).toHaveLength(2)
  const [kept] = scenery.list()
  await ada.inspector.getByRole('button', { name: 'Edit prefab' }).click()
  await ada.add('Barrel')
  await ada.dragOver([kept.x + 0.5, kept.y + 4.5])
  await ada.page.getByRole('button', { name: 'Save prefab' }).click()
  await expect.poll(() => scenery.list()).toHaveLength(2)

  await ada.press('w')
  await ada.press('Control+a')
  await ada.menu('Edit', 'Prefab', 'Unpack the prefab')
  await expect.poll(() => scenery.list().filter(({ kind }) => kind === 'barrel')).toHaveLength(2)
})

test('tools work in the playtest, and a pen’s pressure sets a brush’s strength', async ({ world }) => {
  const ada = await fromAbove(world)
  const { terrain } = world.script
  const devTools = await ada.page.context().newCDPSession(ada.page)
  async function tap(tile: [number, number], force: number) {
    const at = { ...(await ada.pixelOf(await ada.spotOver(tile))), button: 'left', pointerType: 'pen', force } as const
    // Sent together, so that no frame comes between them and each tap is one dab.
    await Promise.all(
      (['mousePressed', 'mouseReleased'] as const).map((type) =>
        devTools.send('Input.dispatchMouseEvent', { type, clickCount: 1, ...at }),
      ),
    )
  }
  await ada.press('t')
  await tap([12, 24], 1)
  await tap([36, 24], 0)
  await expect.poll(() => terrain.heightAt(12, 24)).toBeGreaterThan(0.1)
  expect(await terrain.heightAt(36, 24)).toBeLessThan((await terrain.heightAt(12, 24)) / 2)

  await ada.press('Tab')
  await expect(ada.playerPosition).toHaveText('24, 24')
  await ada.add('Sheep')
  await ada.click([0.7, 0.5])
  await expect.poll(() => world.script.spawns.list().map(({ kind }) => kind)).toContain('sheep')
  await expect(ada.playerPosition).toHaveText('24, 24')
})
