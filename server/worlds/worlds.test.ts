import { expect, test } from 'vitest'
import { addMember } from '../testing/people'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()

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
