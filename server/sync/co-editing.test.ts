import { expect, test } from 'vitest'
import { openDraft } from 'worldloom/client'
import { raisePatch } from '../../engine/draft/brushes'
import { captureUpdate, META } from '../../engine/draft/document'
import type { Edit } from '../../engine/draft/edit'
import { MAX_UPDATE_BYTES, TOO_LARGE } from '../../engine/draft/sync-protocol'
import { randomPatchId } from '../../engine/world/patch'
import { heightAt } from '../../engine/world/terrain'
import { eventually } from '../testing/eventually'
import { stallBakes } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld, type Tab } from '../testing/test-world'

const studio = sharedStudio()
const SPOT = { x: 64, y: 64, radius: 8 }

test.each([
  ['no bake', false],
  ['a bake after every step', true],
])('offline raises of 3 m and 5 m make 8 m, and 5 m once the first is undone, with %s', async (_, baking) => {
  const world = await TestWorld.create(studio)
  if (!baking) await stallBakes(world)
  const drafts = [
    await world.openDraft(await world.token('author')),
    await world.openDraft(await world.token('author')),
  ]
  const heights = (): Promise<number[]> => Promise.all(drafts.map(({ terrain }) => terrain.heightAt(64, 64)))
  for (const draft of drafts) draft.disconnect()
  await drafts[0].terrain.raise({ ...SPOT, metres: 3 })
  await drafts[1].terrain.raise({ ...SPOT, metres: 5 })
  expect(await heights()).toEqual([3, 5])

  for (const draft of drafts) {
    await draft.connect()
    await draft.saved()
    if (baking) await world.bake()
  }
  await eventually(heights).toEqual([8, 8])
  await drafts[0].undo()
  await eventually(heights).toEqual([5, 5])
})

test('what one script does, another finds', async () => {
  const world = await TestWorld.create(studio)
  const ada = await world.openDraft()
  await ada.terrain.flatten({ ...SPOT, metres: 2 })
  await ada.terrain.smooth({ ...SPOT, radius: 2 })
  await ada.terrain.paint({ ...SPOT, ground: 'sand' })
  const id = await ada.scenery.place({ kind: 'oak', x: 10, y: 12 })
  await ada.scenery.update(id, { x: 11, rotation: 90 })
  await ada.scenery.remove(await ada.scenery.place({ kind: 'pine', x: 1, y: 1 }))
  await ada.spawns.place({ kind: 'wolf', x: 20, y: 20 })
  await ada.close()

  const ben = await world.openDraft()
  expect([await ben.terrain.heightAt(64, 64), await ben.terrain.groundAt(64, 64)]).toEqual([2, 'sand'])
  expect(ben.scenery.list()).toEqual([{ id, kind: 'oak', x: 11, y: 12, rotation: 90, scale: 1 }])
  expect(ben.spawns.list()).toContainEqual(expect.objectContaining({ kind: 'wolf', x: 20, y: 20 }))
})

test('calls take effect in order even when a script does not await them', async () => {
  const { terrain } = await (await TestWorld.create(studio)).openDraft()
  void terrain.flatten({ ...SPOT, metres: 2 })
  void terrain.raise({ ...SPOT, metres: 3 })
  expect(await terrain.heightAt(64, 64)).toBe(5)
})

test.each<[string, (draft: Tab) => Promise<unknown>, string]>([
  ['a raise off the map', (draft) => draft.terrain.raise({ ...SPOT, x: 500, metres: 1 }), 'is outside the world.'],
  ['paint off the map', (draft) => draft.terrain.paint({ ...SPOT, x: 500, ground: 'sand' }), 'is outside the world.'],
  ['a raise by no number', (draft) => draft.terrain.raise({ ...SPOT, metres: NaN }), 'metres:'],
  ['an unknown ground', (draft) => draft.terrain.paint({ ...SPOT, ground: 'lava' }), 'no ground material “lava”'],
  ['a change to nothing', (draft) => draft.scenery.update('gone', { x: 1 }), 'There is no “gone” in scenery.'],
  ['a spawn between tiles', (draft) => draft.spawns.place({ kind: 'wolf', x: 1.5, y: 1 }), 'x:'],
])('%s is rejected, and leaves nothing to save', async (_, act, message) => {
  const draft = await (await TestWorld.create(studio)).openTab()
  draft.disconnect()
  await expect(act(draft)).rejects.toThrow(message)
  expect(draft.session.unsavedEdits).toEqual([])
})

test('an edit after closing is rejected, since nothing would save it', async () => {
  const draft = await (await TestWorld.create(studio)).openDraft()
  await draft.close()
  await expect(draft.scenery.place({ kind: 'oak', x: 1, y: 1 })).rejects.toThrow('The draft was closed.')
})

test('a script with a wrong token is told so', async () => {
  const { id } = await TestWorld.create(studio)
  await expect(openDraft({ url: studio.url, token: 'wrong', world: id })).rejects.toThrow('This token is unknown')
})

test('the status says saving, saved and offline in turn', async () => {
  const ada = await (await TestWorld.create(studio)).openTab()
  void ada.terrain.raise({ ...SPOT, metres: 1 })
  expect(ada.session.status).toEqual({ state: 'saving', unsaved: 1 })
  await ada.saved()
  expect(ada.session.status).toEqual({ state: 'saved' })
  ada.disconnect()
  await ada.terrain.raise({ ...SPOT, metres: 1 })
  expect(ada.session.status).toEqual({ state: 'offline', unsaved: 1 })
})

test('an offline flatten that was undone is at no moment in the draft, where a bake could catch it', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await world.openTab(), await world.openDraft()]
  ben.disconnect()
  await ben.terrain.flatten({ ...SPOT, metres: 1 })
  await ben.undo()
  await ben.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await ada.terrain.raise({ ...SPOT, metres: 5 })
  await ada.terrain.heightAt(64, 64)
  await ada.saved()
  await world.bake()

  const { draft } = ada.session
  const seen = new Set<number | undefined>()
  draft.changed.listen(() => seen.add(heightAt(draft.terrain, 64, 64)))
  await ben.connect()
  await eventually(() => ada.scenery.list()).toHaveLength(1)
  expect(seen).toEqual(new Set([5]))
})

const WIDE = { x: 256, y: 256, radius: 250, metres: 5000 }
const WIDE_RAISES_OVER_THE_CAP = 20

test('an offline backlog larger than any one message still arrives', async () => {
  const world = await TestWorld.create(studio, { width: 512, height: 512 })
  const ada = await world.openTab()
  let bytes = 0
  ada.session.draft.edited.listen(({ update }) => (bytes += update.length))
  ada.disconnect()
  for (let count = 0; count < WIDE_RAISES_OVER_THE_CAP; count++) await ada.terrain.raise(WIDE)
  expect(bytes).toBeGreaterThan(MAX_UPDATE_BYTES)

  await ada.connect()
  await ada.saved()
  expect(await world.heightAt(WIDE)).toBe(WIDE_RAISES_OVER_THE_CAP * WIDE.metres)
  expect(await ada.undo()).toBeDefined()
})

test.each(['online', 'offline'])('an edit too large to send %s is set aside, and later ones survive', async (how) => {
  const world = await TestWorld.create(studio, { width: 512, height: 512 })
  const ada = await world.openTab()
  const patch = raisePatch(WIDE, WIDE.metres, ada.bounds)
  const vast: Edit = Array.from({ length: WIDE_RAISES_OVER_THE_CAP }, () => ({
    op: 'patch',
    id: randomPatchId(),
    patch,
  }))
  if (how === 'offline') ada.disconnect()
  await ada.terrain.raise({ ...WIDE, radius: 4, metres: 1 })
  ada.session.draft.apply(vast)
  await ada.terrain.raise({ ...WIDE, radius: 4, metres: 2 })
  if (how === 'offline') ada.session.reconnect()

  await expect(ada.session.saved()).rejects.toThrow(TOO_LARGE)
  expect(ada.session.status).toEqual({ state: 'refused', reason: TOO_LARGE, edits: 1 })
  expect([await ada.terrain.heightAt(256, 256), await world.heightAt(WIDE)]).toEqual([3, 3])
})

/** An edit that only the studio finds fault with. */
function writeBesideTheRoot({ session: { draft } }: Tab): void {
  draft.edited.emit({ edit: [], update: captureUpdate(draft.doc, () => draft.doc.getMap(META).set('mine', 1))! })
}

test('of three edits, the one that the studio refuses is set aside', async () => {
  const world = await TestWorld.create(studio)
  const ada = await world.openTab()
  ada.disconnect()
  await ada.terrain.raise({ ...SPOT, metres: 1 })
  writeBesideTheRoot(ada)
  await ada.terrain.raise({ ...SPOT, metres: 2 })
  await ada.connect()

  await expect(ada.session.saved()).rejects.toThrow('Only the studio may change the terrain’s root.')
  expect(ada.session.unsavedEdits).toEqual([[]])
  expect(await world.heightAt(SPOT)).toBe(3)
})

test('closing after a refusal still waits for the edits that followed it', async () => {
  const world = await TestWorld.create(studio)
  const ada = await world.openTab()
  writeBesideTheRoot(ada)
  await ada.terrain.raise({ ...SPOT, metres: 2 })
  await ada.close()
  expect(await world.heightAt(SPOT)).toBe(2)
})

test('a reviewer’s edit is refused and taken out of her own copy', async () => {
  const world = await TestWorld.create(studio)
  const reviewer = await world.openDraft(await world.token('reviewer'))
  await reviewer.terrain.raise({ ...SPOT, metres: 3 })
  await expect(reviewer.saved()).rejects.toThrow('Reviewers cannot edit the draft.')
  expect([await reviewer.terrain.heightAt(64, 64), await world.heightAt(SPOT)]).toEqual([0, 0])
})

test('authors see each other’s names and brushes, through a reconnection, until one leaves', async () => {
  const world = await TestWorld.create(studio)
  const [ada, ben] = [await world.openTab(undefined, await world.token('author', 'Ada')), await world.openTab()]
  const peers = (): unknown => ben.session.presence.peers
  ada.session.presence.publish({ tool: 'Raise', brushRadius: 8 })
  await eventually(peers).toMatchObject([{ user: { name: 'Ada' }, tool: 'Raise', brushRadius: 8 }])
  await ben.connect()
  await eventually(peers).toMatchObject([{ user: { name: 'Ada' }, tool: 'Raise' }])
  await ada.close()
  await eventually(peers).toEqual([])
})
