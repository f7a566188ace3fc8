import fc from 'fast-check'
import { expect, test } from 'vitest'
import { applyUpdate } from 'yjs'
import { deleteWithUses } from '../../draft/catalog-uses'
import { placeSpawn } from '../../draft/objects'
import { reshape } from '../../draft/reshape'
import type { Author } from '../../draft/testing/author'
import { encodeDocument, loadDocument } from '../../draft/document'
import { BUILTIN_GROUNDS } from '../../world/builtin-grounds'
import { tileValue } from '../../world/terrain'
import { restoringTeam } from './testing/restoring-team'

const scenery = (...ids: string[]) => ({ objects: ids.map((id) => ({ collection: 'scenery' as const, id })) })
const WEST = { x: 0, y: 0, width: 20, height: 40 }

const ACTS: ((author: Author, at: { x: number; y: number }, id?: string) => unknown)[] = [
  (author, at) => author.raise({ ...at, radius: 4 }, 2),
  (author, at) => author.flatten({ ...at, radius: 3 }, -1),
  (author, at) => author.paint({ ...at, radius: 3 }, 'sand'),
  (author, at) => author.place(at),
  (author, at, parent) => author.place({ x: at.x % 3, y: 1, parent }),
  (author, at, id) => id && author.update(id, at),
  (author, at, id) => id && author.update(id, { tint: at.x % 2 ? '#112233' : null }),
  (author, _, id) => id && author.remove(id),
  (author, at) => author.change([placeSpawn(author.draft, { kind: 'wolf', ...at })]),
  (author, at) =>
    author.change([{ op: 'set', collection: 'entityKinds', id: 'wolf', fields: { sight: at.x || null } }]),
  (author) => author.history.undo(),
]
const edits = fc.array(fc.record({ who: fc.nat(1), act: fc.nat(ACTS.length - 1), x: fc.nat(39), y: fc.nat(39) }), {
  minLength: 4,
  maxLength: 14,
})

function carryOut(authors: Author[], steps: { who: number; act: number; x: number; y: number }[]) {
  for (const { who, act, x, y } of steps) {
    const ids = [...authors[who].draft.content.scenery.keys()]
    ACTS[act](authors[who], { x, y }, ids[y % ids.length])
  }
}

test('restoring gives every copy the checkpoint’s exact content, and taking that back gives what was there before', async () => {
  const property = fc.asyncProperty(edits, edits, async (early, late) => {
    const { team, checkpoint, restore, takeBack, snapshotOf } = await restoringTeam()
    const hashes = () => Promise.all(team.authors.map(async ({ draft }) => (await snapshotOf(draft.doc)).hash))
    carryOut(team.authors, early)
    const saved = await checkpoint()
    carryOut(team.authors, late)
    const restored = await restore(saved)
    expect(await hashes()).toEqual([saved.hash, saved.hash])
    await takeBack(restored)
    expect(await hashes()).toEqual([restored.before.hash, restored.before.hash])
  })
  await fc.assert(property, { seed: 6, numRuns: 15 })
})

test('restoring each half of the world in turn gives the checkpoint’s ground and scenery', async () => {
  const property = fc.asyncProperty(edits, edits, async (early, late) => {
    const { team, ada, checkpoint, restore } = await restoringTeam()
    const standing = () => [...ada.draft.content.scenery.keys()].sort().map((id) => ada.draft.scenery.get(id)!)
    const within = () => standing().filter(({ x, y }) => x < 40 && y < 40)
    carryOut(team.authors, early)
    const saved = await checkpoint()
    const then = within()
    carryOut(team.authors, late)
    await restore(saved, { region: WEST })
    const { after } = await restore(saved, { region: { ...WEST, x: 20 } })
    expect(after.root.terrain).toBe(saved.root.terrain)
    expect(within()).toEqual(then)
  })
  await fc.assert(property, { seed: 7, numRuns: 10 })
})

test('the whole world comes back with its old bounds, and a region leaves the new ones', async () => {
  const { team, ada, checkpoint, restore } = await restoringTeam()
  const saved = await checkpoint()
  const growth = { west: 0, east: 10, south: 0, north: 0, plant: false }
  const grown = await reshape(loadDocument([encodeDocument(team.server)]), { kind: 'grow', growth }, team.blobs)
  await team.tamper((doc) => 'update' in grown && applyUpdate(doc, grown.update!))
  const oak = ada.place({ x: 45, y: 5 })
  const wide = await checkpoint()

  expect((await restore(saved, { region: { x: 30, y: 0, width: 20, height: 10 } })).notes).toEqual([
    expect.stringContaining('left out'),
  ])
  expect([ada.draft.terrain.bounds.width, ada.scenery(oak)?.x]).toEqual([50, 45])
  await expect(restore(saved, { region: { x: 42, y: 0, width: 5, height: 5 } })).rejects.toThrow('outside the world')
  await restore(saved)
  expect((await checkpoint()).hash).toBe(saved.hash)
  expect((await restore(wide, scenery(oak))).notes).toEqual(['1 object is outside the world’s present bounds.'])
})

test('an object with a malformed field comes back whole', async () => {
  const { team, ada, checkpoint, restore } = await restoringTeam()
  const oak = ada.place()
  ada.update(oak, { x: 12 })
  const saved = await checkpoint()
  await team.tamper((doc) => doc.getMap('scenery').set(`${oak}/scale`, 'huge'))
  await restore(saved)
  expect((await checkpoint()).hash).toBe(saved.hash)
})

test('a region gets back its ground, and what stood in it then, and loses what has come since', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const [left, came, outside] = [5, 25, 30].map((x) => ada.place({ x }))
  const saved = await checkpoint()
  ada.update(left, { x: 35 })
  ada.update(came, { x: 6 })
  ada.update(outside, { x: 31 })
  const fresh = ada.place({ x: 7 })
  ada.flatten({ x: 20, y: 20, radius: 8 }, 3)
  ada.paint({ x: 20, y: 20, radius: 8 }, 'sand')
  const beside = ada.heightAt({ x: 21, y: 20 })
  await restore(saved, { region: WEST })
  expect([left, came, outside, fresh].map((id) => ada.scenery(id)?.x)).toEqual([5, 25, 31, undefined])
  expect([20, 21].map((x) => ada.heightAt({ x, y: 20 }))).toEqual([0, beside])
  expect([19, 20].map((x) => ada.groundAt({ x, y: 20 }))).toEqual(['grass', 'sand'])
})

test('a region’s deleted ground material comes back under a free code if its own has been taken', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const spot = { x: 5, y: 5, radius: 2 }
  ada.paint(spot, 'sand')
  const saved = await checkpoint()
  ada.paint(spot, 'grass')
  ada.change([
    { op: 'remove', collection: 'grounds', id: 'sand' },
    { op: 'put', collection: 'grounds', id: 'lava', value: { ...BUILTIN_GROUNDS.sand, name: 'Lava' } },
  ])
  await restore(saved, { region: WEST })
  const { code } = ada.draft.content.grounds.get('sand')!
  expect(code).not.toBe(BUILTIN_GROUNDS.sand.code)
  expect(tileValue(ada.draft.terrain, 'grounds', 5, 5)).toBe(code)
})

test('a chosen object comes back with what was attached to it, and nothing else changes', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const [house, other] = [ada.place(), ada.place({ x: 20 })]
  const lantern = ada.place({ x: 1, y: 0, parent: house })
  const saved = await checkpoint()
  ada.remove(house)
  ada.update(other, { x: 21 })
  await restore(saved, scenery(house))
  expect([ada.scenery(lantern)?.parent, ada.scenery(other)?.x]).toEqual([house, 21])
})

test('a chosen object whose parent has gone stands alone, where it stood', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const house = ada.place({ x: 10, y: 10, rotation: 90 })
  const lantern = ada.place({ x: 2, y: 0, parent: house })
  const saved = await checkpoint()
  ada.remove(house)
  await restore(saved, scenery(lantern))
  expect(ada.scenery(lantern)).toEqual({ kind: 'oak', x: 10, y: 12, rotation: 90, scale: 1 })
  expect(ada.problems()).toEqual([])
})

test('restoring one of two that have swapped parent and child makes no cycle', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const first = ada.place()
  const second = ada.place({ x: 1, y: 0, parent: first })
  const saved = await checkpoint()
  ada.update(second, { parent: null, x: 20 })
  ada.update(first, { parent: second, x: 1 })
  expect((await restore(saved, scenery(second))).after.hash).toBe(saved.hash)
})

test('an instance brings back its deleted prefab, with the kinds and looks of its parts', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const parts = [{ kind: 'oak', x: 0, y: 0, rotation: 0, scale: 1 }]
  ada.change([{ op: 'put', collection: 'prefabs', id: 'grove', value: { name: 'Grove', parts } }])
  const grove = ada.place({ kind: 'grove' })
  const saved = await checkpoint()
  ada.change(
    deleteWithUses(ada.draft, { collection: 'renderables', id: ada.draft.content.sceneryKinds.get('oak')!.renderable }),
  )
  const { notes } = await restore(saved, scenery(grove))
  expect(notes).toEqual(['Deleted since, and brought back with it: Grove and Oak.'])
  expect([ada.scenery(grove)?.kind, ada.problems()]).toEqual(['grove', []])
})

test('taking back a restore keeps what has been done since', async () => {
  const { ada, checkpoint, restore, takeBack } = await restoringTeam()
  const saved = await checkpoint()
  const hill = { x: 10, y: 10, radius: 4 }
  const before = ada.place()
  ada.raise(hill, 3)
  const restored = await restore(saved)
  const since = ada.place({ x: 20 })
  ada.raise(hill, 1)
  await takeBack(restored)
  expect([ada.scenery(before)?.x, ada.scenery(since)?.x, ada.heightAt(hill)]).toEqual([10, 20, 4])
})

test('where later work overlaps a take-back, the later work stays and is named', async () => {
  const { ada, checkpoint, restore, takeBack } = await restoringTeam()
  const spot = { x: 30, y: 30, radius: 1 }
  const oak = ada.place({ x: 1 })
  const saved = await checkpoint()
  ada.update(oak, { x: 2, scale: 2 })
  ada.paint({ ...spot, radius: 4 }, 'sand')
  const restored = await restore(saved)
  ada.update(oak, { x: 3 })
  ada.paint(spot, 'meadow')
  const { notes } = await takeBack(restored)
  expect(ada.scenery(oak)).toMatchObject({ x: 3, scale: 2 })
  expect([30, 33].map((x) => ada.groundAt({ x, y: 30 }))).toEqual(['meadow', 'sand'])
  expect(notes).toEqual([expect.stringMatching(/^Edited since, and left as it is now: Ground of \d+ tiles and Oak\.$/)])
})
