import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sameData } from '../../world/same-data'
import { TAKES } from './overlap'
import { LAYERS } from './terrain-sides'
import { changed, flatWorld, merge, objectOf, sampleOf, type Change } from './testing/drafts'

const RUNS = { seed: 6, numRuns: 25 }
const piece = { kind: 'oak', x: 0, y: 0, rotation: 0, scale: 1 }
const IDS = ['a', 'b', 'c', 'd']
const base = await changed(await flatWorld(70, false), {
  objects: Object.fromEntries(IDS.map((id) => [`scenery/${id}`, piece])),
})

/** Each edit is to one slot: a sample, or a field of an object. Few enough that two sides often meet. */
const small = fc.integer({ min: 1, max: 3 })
const edit = fc.oneof(
  fc.tuple(fc.constantFrom(...LAYERS), fc.integer({ min: 62, max: 65 }), small),
  fc.tuple(fc.constantFrom('rotation', 'scale', 'x'), fc.constantFrom(...IDS), small),
  fc.tuple(fc.constant('add'), fc.constantFrom('e', 'f', 'g'), small),
)
type Edit = typeof edit extends fc.Arbitrary<infer Value> ? Value : never
const slotOf = ([what, where]: Edit) => `${what}/${where}`
const edits = fc.uniqueArray(edit, { selector: slotOf, minLength: 2, maxLength: 12 })

function changeOf(list: Edit[], more: Change = {}): Change {
  const change = { ...more, samples: [...(more.samples ?? [])], objects: { ...more.objects } }
  for (const [what, where, value] of list)
    if (typeof where === 'number') change.samples.push([what as (typeof LAYERS)[number], where, 3, value])
    else if (change.objects[`scenery/${where}`] !== null)
      change.objects[`scenery/${where}`] =
        what === 'add' ? { ...piece, y: value } : { ...change.objects[`scenery/${where}`], [what]: value }
  return change
}

const valueIn = async (hash: string, [what, where]: Edit) =>
  typeof where === 'number'
    ? sampleOf(hash, what as (typeof LAYERS)[number], where, 3)
    : (await objectOf(hash, `scenery/${where}`))?.[what === 'add' ? 'y' : what]

test('disjoint branches merge the same in either order, and as if one author had done it all', async () => {
  const grown: Change = { bounds: { x: -2, y: 0, width: 72, height: 70 }, samples: [['heights', -1, 0, 7]] }
  const split = fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 12, maxLength: 12 })
  await fc.assert(
    fc.asyncProperty(edits, split, fc.boolean(), async (all, owners, grows) => {
      const more = grows ? grown : {}
      const [main, one, other] = await Promise.all(
        [0, 1, 2].map((owner) =>
          changed(
            base,
            changeOf(
              all.filter((_, index) => owners[index] === owner),
              owner === 1 ? more : {},
            ),
          ),
        ),
      )
      const into = async (target: string, source: string) => {
        const merged = await merge(base, target, source)
        expect(merged.overlaps).toEqual([])
        return merged.taking()
      }
      const expected = await changed(base, changeOf(all, more))
      expect(await into(await into(main, one), other)).toBe(expected)
      expect(await into(await into(main, other), one)).toBe(expected)
    }),
    RUNS,
  )
})

test('however overlaps are settled, no other change of either side is lost', async () => {
  await fc.assert(
    fc.asyncProperty(edits, edits, fc.constantFrom(...TAKES), async (ours, theirs, take) => {
      const deleted = { objects: { 'scenery/d': null } }
      const merged = await merge(base, changeOf(ours), changeOf(theirs, deleted))
      const result = await merged.taking(take)
      for (const [own, other] of [
        [ours, theirs],
        [theirs, ours],
      ])
        for (const one of own)
          if (one[1] !== 'd' && !other.some((rival) => slotOf(rival) === slotOf(one)))
            expect(await valueIn(result, one)).toBe(one[2])
      const isEdited = !sameData(await objectOf(merged.snapshots.ours, 'scenery/d'), piece)
      expect(Boolean(await objectOf(result, 'scenery/d'))).toBe(isEdited && take !== 'theirs')
    }),
    RUNS,
  )
})

test('a merge that takes theirs is the merge the other way round that takes ours', async () => {
  await fc.assert(
    fc.asyncProperty(edits, edits, async (one, other) => {
      const [forth, back] = [
        await merge(base, changeOf(one), changeOf(other)),
        await merge(base, changeOf(other), changeOf(one)),
      ]
      expect(await forth.taking('theirs')).toBe(await back.taking('ours'))
    }),
    RUNS,
  )
})
