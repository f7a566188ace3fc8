import sharp from 'sharp'
import { expect, test } from 'vitest'
import { NO_SHARED_HEIGHTMAPS, pngOf, sharedHeightmap } from '../../engine/formats/testing/png'
import { addMember } from '../testing/people'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

const upload = (png: Uint8Array, query = ''): ReturnType<typeof studio.api> =>
  studio.api('POST', `/worlds/from-heightmap?name=Alps&${query}`, png)

async function worldFrom(png: Uint8Array, query: string): Promise<TestWorld> {
  const { body } = (await upload(png, query)) as { body: { id: string } }
  return new TestWorld(studio, body.id)
}

test('a flat world is at height 0, has the built-in catalog, and is walked from its middle', async () => {
  const world = await TestWorld.create(studio, { width: 12, height: 8 })
  const draft = await world.openTab()
  expect([await draft.terrain.heightAt(0, 0), await draft.terrain.heightAt(12, 8)]).toEqual([0, 0])
  expect((await studio.api('GET', `/worlds/${world.id}/problems`)).body).toEqual([])
  expect(draft.session.draft.content.sceneryKinds.has('oak')).toBe(true)

  await world.publish('live')
  const player = await world.join('Ada')
  expect(player.position).toEqual({ x: 6, y: 4 })
  expect(await player.walkTo(11, 7)).toBe(true)
})

test.each([1, 8192])('a world of %i a side is edited at its far corner, published and played', async (side) => {
  const world = await TestWorld.create(studio, { width: side, height: side })
  const draft = await world.openDraft()
  await draft.terrain.raise({ x: side, y: side, radius: 4, metres: 1 })
  await draft.saved()
  await world.publish('live')
  expect(await world.heightAt({ x: side, y: side })).toBe(1)
  expect((await world.join('Ada')).position).toEqual({ x: side >> 1, y: side >> 1 })
})

test.each([0, 8193, 1.5])('a world %d tiles wide is refused', async (width) => {
  const { body } = await studio.api('POST', '/worlds', { name: 'Vale', width, height: 8 })
  expect(body).toMatchObject({ status: 400, detail: 'width: must be a whole number from 1 to 8192.' })
})

test('islands of one seed give the same build, and another seed another', async () => {
  const buildOf = async (seed: number | string): Promise<string> =>
    (await (await TestWorld.create(studio, { template: 'island', seed })).publish()).hash
  expect(await buildOf('skye')).toBe(await buildOf('skye'))
  expect(await buildOf(1)).not.toBe(await buildOf(2))
})

test('whoever makes a world owns it', async () => {
  const { cookie } = await addMember(await TestWorld.create(studio), 'reviewer')
  const { id } = (await studio.api('POST', '/worlds', { name: 'Mine', width: 4, height: 4 }, cookie)).body
  expect((await studio.api('GET', `/worlds/${id}`, undefined, cookie)).body).toMatchObject({
    name: 'Mine',
    role: 'owner',
  })
})

test('a heightmap keeps its 16 bits, and north stays north', async () => {
  const png = pngOf({ columns: 2, rows: 2, depth: 16, data: [0, 0xff, 0xff, 0x80, 0x01, 0, 0, 0, 0x80, 0x00] })
  const { terrain, bounds } = await (await worldFrom(png, 'min=0&max=65.535')).openDraft()
  const heights = await Promise.all([
    terrain.heightAt(0, 1),
    terrain.heightAt(1, 1),
    terrain.heightAt(0, 0),
    terrain.heightAt(1, 0),
  ])
  expect([bounds.width, bounds.height, heights]).toEqual([1, 1, [65.535, 32.769, 0, 32.768]])
})

test('Mont Blanc has the heights of its file, across the whole map', async ({ skip }) => {
  const png = sharedHeightmap('png16/alps-montblanc.png') ?? skip(NO_SHARED_HEIGHTMAPS)
  const image = sharp(png).toColourspace('grey16').raw({ depth: 'ushort' })
  const { data, info } = await image.toBuffer({ resolveWithObject: true })
  const { terrain, bounds } = await (await worldFrom(png, 'min=0&max=655.35')).openDraft()
  expect(bounds).toMatchObject({ width: info.width - 1, height: info.height - 1 })
  for (let row = 0; row < info.height; row += 107)
    for (let column = 0; column < info.width; column += 64) {
      const sample = data.readUInt16LE(2 * (row * info.width + column))
      expect(await terrain.heightAt(column, bounds.height - row)).toBe(sample / 100)
    }
})

const GOOD = pngOf({ columns: 2, rows: 1, data: [0, 1, 2] })

test.each([
  ['a file that is no PNG', new TextEncoder().encode('GIF89a'), '', 422, 'This file is not a PNG image.'],
  ['a PNG that is cut short', GOOD.subarray(0, -14), '', 422, 'This PNG is damaged: it is cut short.'],
  ['a range that is upside down', GOOD, 'min=5&max=1', 400, 'The highest height must be above the lowest.'],
])('%s is refused clearly, and makes no world', async (_, bytes, query, status, detail) => {
  const before = (await studio.api('GET', '/worlds')).body.length
  expect((await upload(bytes, query)).body).toMatchObject({ status, detail: expect.stringContaining(detail) })
  expect((await studio.api('GET', '/worlds')).body).toHaveLength(before)
})
