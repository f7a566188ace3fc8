import { expect, test } from 'vitest'
import { fingerprint } from '../testing/gesture-rules'
import { TestEditor } from '../testing/test-editor'
import { attachTo } from './arrange-actions'
import { addLockedLayer, put, routeUp, standing } from './testing/scene'

test('duplicate puts copies clear of the originals, and selects them', async () => {
  const editor = await TestEditor.open()
  editor
    .select(editor.scenery(60, 20, { kind: 'cottage' }))
    .run('duplicate')
    .run('duplicate')
  expect(standing(editor.me)).toEqual(['cottage 60,20 0°', 'cottage 67,20 0°', 'cottage 74,20 0°'])
  expect(editor.workbench.clipboard).toBeUndefined()
})

test('duplicate finds another side at the corner of the world', async () => {
  const editor = await TestEditor.open()
  expect(standing(editor.select(editor.scenery(127, 127)).run('duplicate').me)).toEqual([
    'oak 126,127 0°',
    'oak 127,127 0°',
  ])
})

test('a duplicate of furniture follows the same house', async () => {
  const editor = await TestEditor.open()
  const parent = editor.scenery(20, 20, { kind: 'cottage' }).id
  editor.select(editor.scenery(0, 1, { kind: 'chair', parent })).run('duplicate')
  expect(editor.me.scenery(editor.workbench.selection.objects[0].id)).toMatchObject({ parent, x: 1, y: 1 })
})

test.each(['delete', 'cut'] as const)('%s leaves scenery that something locked follows', async (action) => {
  const editor = await TestEditor.open()
  const leader = editor.scenery(10, 10)
  editor.scenery(1, 0, { parent: leader.id, layer: addLockedLayer(editor) })
  expect(standing(editor.select(leader, editor.scenery(30, 30)).run(action).me)).toEqual([
    'oak 10,10 0°',
    'oak 11,10 0°',
  ])
})

test('too much to copy is refused, and not cut', async () => {
  const editor = await TestEditor.open()
  const value = { name: 'Maze', keepClear: 0, points: Array.from({ length: 500 }, (_, at) => ({ x: at % 100, y: 1 })) }
  editor.me.draft.apply(
    Array.from({ length: 41 }, (_, id) => ({ op: 'put', collection: 'routes', id: `${id}`, value })),
  )
  editor.run('selectAll').run('cut')
  expect([editor.can('undo'), editor.notices]).toEqual([false, [expect.stringContaining('20,000 objects')]])
})

test('deleting everything, and undoing that, are sent in pieces that each fit a message', async () => {
  const editor = await TestEditor.open()
  const value = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
  editor.me.draft.apply(
    Array.from({ length: 10_000 }, (_, id) => ({ op: 'put', collection: 'scenery', id: `${id}`, value })),
  )
  editor.run('selectAll').run('delete').undo()
  expect(editor.me.outbox.slice(1).map(({ edit }) => edit.length)).toEqual([10_000, 1, 10_000, 1])
}, 30_000)

test('select all takes what can be touched', async () => {
  const editor = await TestEditor.open()
  const expected = [editor.scenery(1, 1), routeUp(editor, 5, 1)]
  editor.scenery(2, 2, { layer: addLockedLayer(editor) })
  editor.workbench.layers.hide(['spawns'])
  expect(editor.run('selectAll').workbench.selection.objects).toEqual(expected)
})

test('select the same kind takes every kind that is selected, and no other', async () => {
  const editor = await TestEditor.open()
  const alike = [editor.scenery(1, 1), editor.scenery(90, 90), editor.spawn('wolf', 3, 3), editor.spawn('wolf', 4, 4)]
  editor.scenery(2, 2, { kind: 'pine' })
  expect(editor.select(alike[0], alike[2]).run('selectSameKind').workbench.selection.objects).toEqual(alike)
})

// The cottage, turned, covers 58…63 by 17…24; the boulder 70…72 by 30…32; the troll 80…83 by 60…63.
test.each([
  ['alignWest', [60, 20, 58, 30, 58, 60]],
  ['alignEast', [80, 20, 81, 30, 80, 60]],
  ['alignSouth', [60, 20, 70, 17, 80, 17]],
  ['alignNorth', [60, 59, 70, 61, 80, 60]],
  ['alignMiddlesEastWest', [70, 20, 70, 30, 69, 60]],
  ['alignMiddlesNorthSouth', [60, 40, 70, 39, 80, 39]],
  ['spreadEastWest', [60, 20, 71, 30, 80, 60]],
  ['spreadNorthSouth', [60, 20, 70, 41, 80, 60]],
] as const)('%s goes by the edges of footprints, as one undo step', async (action, places) => {
  const editor = await TestEditor.open()
  const all = [
    editor.scenery(60, 20, { kind: 'cottage', rotation: 90 }),
    editor.scenery(70, 30, { kind: 'boulder' }),
    editor.spawn('troll', 80, 60),
  ]
  const before = fingerprint(editor.me)
  editor.select(...all).run(action)
  expect(all.flatMap((ref) => editor.poseOf(ref)!.slice(0, 2))).toEqual(places)
  expect(fingerprint(editor.undo().me)).toBe(before)
})

test('attach moves nothing, and the rest then follow the largest until they are detached', async () => {
  const editor = await TestEditor.open()
  const [oak, house] = [editor.scenery(66, 20), editor.scenery(60, 20, { kind: 'cottage', rotation: 90 })]
  expect(standing(editor.select(oak, house).run('attach').me)).toEqual(['cottage 60,20 90°', 'oak 66,20 0°'])
  editor.me.update(house.id, { y: 30 })
  editor.select(house).run('detach').me.update(house.id, { y: 40 })
  expect(standing(editor.me)).toEqual(['oak 66,30 0°', 'cottage 60,40 90°'])
})

test('scenery can be attached to a smaller piece that is not selected', async () => {
  const editor = await TestEditor.open()
  const [oak, house] = [editor.scenery(66, 20), editor.scenery(60, 20, { kind: 'cottage' })]
  attachTo(editor.select(house).workbench, oak)
  editor.me.update(oak.id, { y: 30 })
  expect(standing(editor.me).sort()).toEqual(['cottage 60,30 0°', 'oak 66,30 0°'])
})

test('attach makes no cycle where the largest followed one of the rest', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(10, 10)
  const house = editor.scenery(5, 0, { kind: 'cottage', parent: editor.scenery(5, 0, { parent: oak.id }).id })
  const before = standing(editor.me)
  editor.select(oak, house).run('attach')
  expect([standing(editor.me), editor.me.problems(), editor.me.scenery(oak.id)!.parent]).toEqual([before, [], house.id])
})

test('an area is aligned by its corners', async () => {
  const editor = await TestEditor.open()
  const area = put(editor, 'areas', 'yard', {
    name: 'Yard',
    points: [
      { x: 30, y: 10 },
      { x: 34, y: 10 },
      { x: 32, y: 15 },
    ],
  })
  editor.select(editor.scenery(10, 40), area).run('alignWest')
  expect(editor.me.draft.content.areas.get('yard')!.points.map(({ x }) => x)).toEqual([10, 14, 12])
})
