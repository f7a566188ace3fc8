import { expect, test } from 'vitest'
import { MOST_OBJECT_OVERLAPS } from './describe-contests'
import { changed, flatWorld, merge, objectOf, type Change } from './testing/drafts'

const piece = (fields: object = {}) => ({ kind: 'crate', x: 5, y: 5, rotation: 0, scale: 1, ...fields })
const footprint = { width: 1, height: 1, tiles: 'open' }
const kind = (name: string) => ({ name, category: 'Props', renderable: 'wood', footprint })
const world = await changed(await flatWorld(40, false), {
  objects: {
    'renderables/wood': { models: ['builtin:crate'] },
    'sceneryKinds/crate': kind('Crate'),
    'scenery/a': piece({ name: 'A' }),
    'scenery/b': piece({ name: 'B', x: 9 }),
    'scenery/c': piece({ name: 'C', x: 1, y: 0, parent: 'b' }),
    'dialogues/hello': { name: 'Hello' },
    'lines/one': { dialogue: 'hello', order: 1, text: 'One' },
    'lines/two': { dialogue: 'hello', order: 2, text: 'Two' },
  },
})

type Objects = Change['objects']
const mergeObjects = (ours: Objects, theirs: Objects) => merge(world, { objects: ours }, { objects: theirs })
const present = async (hash: string, keys: string[]) =>
  (await Promise.all(keys.map(async (key) => ((await objectOf(hash, key)) ? [key] : [])))).flat()

test('a move and a tint of one object both survive', async () => {
  const merged = await mergeObjects({ 'scenery/a': { x: 7 } }, { 'scenery/a': { tint: '#ff0000' } })
  expect(merged.overlaps).toEqual([])
  expect(await objectOf(await merged.taking(), 'scenery/a')).toMatchObject({ x: 7, tint: '#ff0000' })
})

test('a move east and a move north overlap, and never mix', async () => {
  const merged = await mergeObjects({ 'scenery/a': { x: 7 } }, { 'scenery/a': { y: 8 } })
  expect(merged.overlaps).toMatchObject([{ title: 'A', ours: 'Moved to (7, 5)', theirs: 'Moved to (5, 8)' }])
  expect(await objectOf(await merged.taking('ours'), 'scenery/a')).toMatchObject({ x: 7, y: 5 })
  expect(await objectOf(await merged.taking('theirs'), 'scenery/a')).toMatchObject({ x: 5, y: 8 })
})

test('settling one field leaves each side’s other fields merged', async () => {
  const merged = await mergeObjects({ 'scenery/a': { scale: 2, x: 7 } }, { 'scenery/a': { scale: 3, rotation: 90 } })
  expect(await objectOf(await merged.taking('theirs'), 'scenery/a')).toMatchObject({ scale: 3, x: 7, rotation: 90 })
  expect(await objectOf(await merged.taking('ours'), 'scenery/a')).toMatchObject({ scale: 2, x: 7, rotation: 90 })
})

test('an overlap’s id changes with what is at stake, and not with other fields', async () => {
  const idWith = async (fields: object) =>
    (await mergeObjects({ 'scenery/a': { ...fields } }, { 'scenery/a': { scale: 3 } })).overlaps[0].id
  expect(await idWith({ scale: 2, x: 1 })).toBe(await idWith({ scale: 2 }))
  expect(await idWith({ scale: 4 })).not.toBe(await idWith({ scale: 2 }))
})

test('an edit against a deletion is an overlap that can go either way', async () => {
  const merged = await mergeObjects({ 'scenery/a': null }, { 'scenery/a': { scale: 2 } })
  expect(merged.overlaps).toMatchObject([{ ours: 'Deleted', theirs: 'Scale 2' }])
  expect(await objectOf(await merged.taking('ours'), 'scenery/a')).toBeUndefined()
  expect(await objectOf(await merged.taking('theirs'), 'scenery/a')).toMatchObject({ scale: 2 })
})

const WITHOUT_CRATES = {
  'renderables/wood': null,
  'sceneryKinds/crate': null,
  'scenery/a': null,
  'scenery/b': null,
  'scenery/c': null,
}

test('a kind that one side deleted and the other newly used stays with its look, or goes with its uses', async () => {
  const merged = await mergeObjects(WITHOUT_CRATES, { 'scenery/new': piece() })
  const keys = ['renderables/wood', 'sceneryKinds/crate', 'scenery/a', 'scenery/new']
  expect(merged.overlaps).toMatchObject([{ title: 'Crate (scenery kind)', theirs: 'Kept, with 1 new use' }])
  expect(await present(await merged.taking('ours'), keys)).toEqual([])
  expect(await present(await merged.taking('theirs'), keys)).toEqual(keys.toSpliced(2, 1))
})

test('a deleted look takes with it a new kind that shows it, and that kind’s scenery', async () => {
  const added = { 'sceneryKinds/box': kind('Box'), 'scenery/new': piece({ kind: 'box' }) }
  const merged = await mergeObjects(added, WITHOUT_CRATES)
  expect(await present(await merged.taking('theirs'), Object.keys(added))).toEqual([])
})

test('keeping an edited child keeps the parent that was deleted with it', async () => {
  const merged = await mergeObjects({ 'scenery/b': null, 'scenery/c': null }, { 'scenery/c': { scale: 2 } })
  expect(merged.overlaps).toMatchObject([{ title: 'C', places: { theirs: { x: 10.5, y: 5.5 } } }])
  expect(await present(await merged.taking('theirs'), ['scenery/b', 'scenery/c'])).toHaveLength(2)
})

test('what was attached to a deleted parent goes back to its own place if the deletion stands', async () => {
  const merged = await mergeObjects(
    { 'scenery/b': null, 'scenery/c': null },
    { 'scenery/a': { parent: 'b', x: -4, y: 0, scale: 2 } },
  )
  expect(await objectOf(await merged.taking('ours'), 'scenery/a')).toEqual(piece({ name: 'A', scale: 2 }))
})

test('attaching against a move is an overlap, since the two places are measured from different things', async () => {
  const merged = await mergeObjects({ 'scenery/a': { parent: 'b', x: -4, y: 0 } }, { 'scenery/a': { x: 6 } })
  expect(merged.overlaps).toMatchObject([{ ours: 'Attached to B', theirs: 'Moved to (6, 5)' }])
  expect(await objectOf(await merged.taking('theirs'), 'scenery/a')).toEqual(piece({ name: 'A', x: 6 }))
})

test('parents that would run in a circle are an overlap, and either side breaks it', async () => {
  const merged = await mergeObjects({ 'scenery/a': { parent: 'c' } }, { 'scenery/b': { parent: 'a' } })
  const parents = async (hash: string) => [
    (await objectOf(hash, 'scenery/a'))!.parent,
    (await objectOf(hash, 'scenery/b'))!.parent,
  ]
  expect(merged.overlaps).toMatchObject([{ ours: 'A attached to C', theirs: 'B attached to A' }])
  expect(await parents(await merged.taking('ours'))).toEqual(['c', undefined])
  expect(await parents(await merged.taking('theirs'))).toEqual([undefined, 'a'])
})

test('keeping an edited line of a deleted dialogue keeps the whole dialogue', async () => {
  const deleted = { 'dialogues/hello': null, 'lines/one': null, 'lines/two': null }
  const merged = await mergeObjects(deleted, { 'lines/one': { text: 'Uno' } })
  expect(await present(await merged.taking('theirs'), Object.keys(deleted))).toEqual(Object.keys(deleted))
})

test('a look that became a variant on one side is never mixed with the other’s models', async () => {
  const variant = { models: undefined, base: 'other' }
  const merged = await mergeObjects(
    { 'renderables/wood': variant },
    { 'renderables/wood': { models: ['builtin:oak'] } },
  )
  expect(await objectOf(await merged.taking('theirs'), 'renderables/wood')).toEqual({ models: ['builtin:oak'] })
})

test('overlaps past the most that are listed are settled as one', async () => {
  const many = (x: number) =>
    Object.fromEntries(
      Array.from({ length: MOST_OBJECT_OVERLAPS + 5 }, (_, index) => [`scenery/p${index}`, piece({ x })]),
    )
  const merged = await mergeObjects(many(1), many(2))
  expect(merged.overlaps.slice(MOST_OBJECT_OVERLAPS)).toMatchObject([{ title: '5 more that both drafts changed' }])
  expect(await merged.taking('theirs')).toBe(merged.snapshots.theirs)
})
