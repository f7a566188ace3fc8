import { expect, test } from 'vitest'
import { countUnbaked } from './bake'
import { encodeDocument, readTerrainRoot } from './document'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const SPOT = { x: 64, y: 64, radius: 8 }

/** Every height that the author is shown from now on. */
function watchHeight(author: Author): Set<number | undefined> {
  const seen = new Set<number | undefined>()
  author.draft.changed.listen(() => seen.add(author.heightAt(SPOT)))
  return seen
}

test('a bake empties the lanes, and a newcomer finds the same ground in its blobs', async () => {
  const team = await Team.of(1)
  team.authors[0].raise(SPOT, 3)
  team.authors[0].paint(SPOT, 'sand')
  await team.syncAndBake()
  const newcomer = await team.join()
  expect(countUnbaked(team.server)).toBe(0)
  expect([newcomer.heightAt(SPOT), newcomer.groundAt(SPOT)]).toEqual([3, 'sand'])
})

test('a bake never flickers', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 3)
  const seen = watchHeight(ada)
  await team.syncAndBake()
  expect(ada.draft.unbakedPatches).toEqual([])
  expect(seen).toEqual(new Set([3]))
})

test('the ground stays through several bakes whose blobs cannot be fetched', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  for (const metres of [3, 5]) {
    ada.raise(SPOT, metres)
    team.deliver()
    team.blobs.reachable = true
    await team.bake()
    team.blobs.reachable = false
    team.deliver()
    await expect(ben.draft.terrain.catchUp()).rejects.toThrow('cannot be read')
    await ada.draft.terrain.catchUp().catch(() => undefined)
  }
  expect(ben.heightAt(SPOT)).toBe(8)

  const seen = watchHeight(ben)
  team.blobs.reachable = true
  await team.sync()
  expect(seen).toEqual(new Set([8]))
})

test('a newcomer’s first patch lies over a bake whose blobs are still on their way', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  for (const metres of [1, 2, 3]) ada.flatten(SPOT, metres)
  await team.sync()
  await team.bake()
  ;(await team.join()).raise(SPOT, 5)
  team.deliver()
  expect(ada.heightAt(SPOT)).toBe(8)
  await team.sync()
  expect(ada.heightAt(SPOT)).toBe(8)
})

test('an author who was offline through a bake goes on adding to the same lane', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  ada.raise(SPOT, 1)
  await team.sync()
  ada.online = false
  await team.bake()
  ada.raise(SPOT, 2)
  ada.online = true
  await team.sync()
  expect(ben.heightAt(SPOT)).toBe(3)
})

test('ground that is put back as it was has the root that it had', async () => {
  const team = await Team.of(1)
  const first = readTerrainRoot(team.server)
  team.authors[0].raise(SPOT, 3)
  await team.syncAndBake()
  expect(readTerrainRoot(team.server)).not.toBe(first)
  team.authors[0].raise(SPOT, -3)
  await team.syncAndBake()
  expect(readTerrainRoot(team.server)).toBe(first)
})

test('baked strokes leave next to nothing in the document', async () => {
  const team = await Team.of(2)
  const before = encodeDocument(team.server).length
  for (let round = 0; round < 4; round++) {
    for (let dab = 0; dab < 100; dab++) team.authors[dab % 2].raise(SPOT, 0.01)
    await team.syncAndBake()
  }
  expect(encodeDocument(team.server).length - before).toBeLessThan(400)
})
