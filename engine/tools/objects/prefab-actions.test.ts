import { expect, test } from 'vitest'
import { fingerprint } from '../testing/gesture-rules'
import { TestEditor } from '../testing/test-editor'
import { Workbench } from '../workbench'
import { addCamp, pieces, put, remove, standing } from './testing/scene'

/** Two camps, of which the turned one is selected. */
async function camps(more = {}) {
  const editor = await TestEditor.open()
  addCamp(editor)
  editor.scenery(10, 100, { kind: 'camp' })
  const camp = editor.scenery(63, 63, { kind: 'camp', rotation: 90, ...more })
  return { editor: editor.select(camp), camp }
}

const pieceOf = (editor: TestEditor, kind: string) =>
  ({ collection: 'scenery', id: pieces(editor.me).find((piece) => piece.kind === kind)!.id }) as const
const placeCrate = (editor: TestEditor, x: number, y: number) =>
  editor.use('scenery', { sceneryKind: 'crate' }).click(x, y).use('move')
const partKinds = ({ me }: TestEditor) =>
  me.draft.content.prefabs
    .get('camp')!
    .parts.map(({ kind }) => kind)
    .sort()

test('making a prefab moves nothing, takes followers in and flattens instances', async () => {
  const { editor, camp } = await camps()
  const house = editor.scenery(70, 60, { kind: 'cottage', rotation: 30 })
  editor.scenery(1, 0, { kind: 'desk', parent: house.id })
  const before = standing(editor.me)
  editor.select(camp, house).run('makePrefab').sync()
  const { kind } = editor.me.scenery(editor.workbench.selection.objects[0].id)!
  expect([standing(editor.other), editor.other.draft.content.scenery.size]).toEqual([before, 2])
  expect(editor.other.draft.content.prefabs.get(kind as string)).toMatchObject({
    name: 'Cottage group',
    parts: { length: 4 },
  })
})

test('a prefab of too many pieces is refused', async () => {
  const editor = (await TestEditor.open()).use('fence').clickAlong([1, 1], [127, 1], [127, 127], [1, 127], [1, 1])
  editor.run('selectAll').run('makePrefab')
  expect(editor.notices).toEqual(['A prefab may have 500 pieces at most, and this has 504.'])
})

test('unpacking leaves loose pieces where the parts were, and keeps what followed the instance', async () => {
  const { editor, camp } = await camps({ scale: 2 })
  editor.scenery(0, 3, { parent: camp.id })
  const before = standing(editor.me)
  editor.run('unpackPrefab')
  expect([standing(editor.me), editor.me.problems(), editor.workbench.selection.objects.length]).toEqual([
    before,
    [],
    2,
  ])
})

test('saving what was moved, deleted, placed and duplicated changes every instance', async () => {
  const { editor } = await camps()
  editor.run('editPrefab').select(pieceOf(editor, 'campfire')).run('delete')
  editor.me.update(pieceOf(editor, 'barrel').id, { y: 66 })
  placeCrate(editor, 62, 63).select(pieceOf(editor, 'crate')).run('duplicate').run('savePrefab').sync()
  expect(standing(editor.other).slice(3)).toEqual(['crate 10,100 270°', 'barrel 13,100 0°', 'crate 10,101 270°'])
  expect([editor.other.draft.content.scenery.size, editor.workbench.prefabEdit]).toEqual([2, undefined])
})

test('neighbours, another author’s scenery and what I place far off stay out of it', async () => {
  const { editor } = await camps()
  editor.scenery(65, 63)
  editor.run('editPrefab').scenery(61, 63, { kind: 'pine' })
  placeCrate(editor, 20, 20).run('savePrefab')
  expect([partKinds(editor), editor.me.draft.content.scenery.size]).toEqual([['barrel', 'campfire'], 5])
})

test('scenery that I move near it joins it', async () => {
  const { editor } = await camps()
  const oak = editor.scenery(20, 20)
  editor.run('editPrefab').me.update(oak.id, { x: 61, y: 61 })
  expect(partKinds(editor.run('savePrefab'))).toEqual(['barrel', 'campfire', 'oak'])
})

test('saving untouched pieces changes nothing, whatever the instance’s turn, scale, tint, name and followers', async () => {
  const { editor, camp } = await camps({ rotation: 37, scale: 1.5, tint: '#ff0000', name: 'Bandits' })
  editor.scenery(0, 3, { parent: camp.id })
  const before = fingerprint(editor.me)
  expect(fingerprint(editor.run('editPrefab').run('savePrefab').me)).toBe(before)
})

test('cancelling puts it back as it was', async () => {
  const { editor } = await camps()
  const before = fingerprint(editor.me)
  placeCrate(editor.run('editPrefab').select(pieceOf(editor, 'barrel')).run('delete'), 62, 63).run('cancelPrefabEdit')
  expect([fingerprint(editor.me), editor.workbench.prefabEdit]).toEqual([before, undefined])
})

test.each(['savePrefab', 'cancelPrefabEdit'] as const)('undo and redo across %s open and close it', async (action) => {
  const { editor } = await camps()
  const before = fingerprint(editor.me)
  placeCrate(editor.run('editPrefab'), 62, 63).run(action)
  const isOpenAfter = (step: 'undo' | 'redo') => editor.run(step).workbench.prefabEdit !== undefined
  expect((['undo', 'undo', 'undo'] as const).map(isOpenAfter)).toEqual([true, true, false])
  expect(fingerprint(editor.me)).toBe(before)
  expect((['redo', 'redo'] as const).map(isOpenAfter)).toEqual([true, true])
  expect(partKinds(editor.run('savePrefab'))).toEqual(['barrel', 'campfire', 'crate'])
})

test('deleting the instance after saving does not open it again', async () => {
  const { editor } = await camps()
  expect(editor.run('editPrefab').run('savePrefab').run('delete').workbench.prefabEdit).toBeUndefined()
})

test('with every piece deleted it cannot be saved, but can be put back', async () => {
  const { editor } = await camps()
  editor.run('editPrefab').run('delete').run('savePrefab')
  expect(editor.notices).toEqual(['A prefab needs at least one piece.'])
  expect(pieces(editor.run('cancelPrefabEdit').me)).toHaveLength(4)
})

test('a closed tab leaves the pieces standing and the prefab whole', async () => {
  const { editor } = await camps()
  const before = standing(editor.me)
  const { draft, history } = editor.run('editPrefab').sync().other
  expect([standing(editor.other), new Workbench(draft, history).prefabEdit]).toEqual([before, undefined])
})

test('when another author deletes the prefab the edit ends, and neither that nor an undo loses the pieces', async () => {
  const { editor } = await camps()
  const before = standing(editor.me)
  remove(editor.run('editPrefab'), 'prefabs', 'camp')
  expect([editor.workbench.prefabEdit, editor.notices]).toEqual([
    undefined,
    [expect.stringContaining('has been deleted')],
  ])
  expect(standing(editor.me).slice(0, 2)).toEqual(before.slice(0, 2))
  expect(standing(editor.undo().sync().other)).toEqual(before)
})

test('an instance is packed where it belongs after another author moves what it follows', async () => {
  const { editor } = await camps()
  const house = editor.scenery(30, 30, { kind: 'cottage' })
  const camp = editor.scenery(5, 0, { kind: 'camp', parent: house.id })
  editor.select(camp).run('editPrefab').other.update(house.id, { x: 40, rotation: 90 })
  const before = standing(editor.sync().me)
  expect([standing(editor.run('savePrefab').me), editor.me.scenery(camp.id)!.parent]).toEqual([before, house.id])
})

test('an instance that is placed while the prefab is being changed elsewhere gets the new parts', async () => {
  const { editor } = await camps()
  editor.me.place({ kind: 'camp', x: 5, y: 5 })
  put(editor, 'prefabs', 'camp', { name: 'Camp', parts: [{ kind: 'tent', x: 60, y: 0, rotation: 0, scale: 1 }] })
  for (const author of [editor.me, editor.other])
    expect(standing(author)).toEqual(['tent 65,5 0°', 'tent 70,100 0°', 'tent 63,123 90°'])
})
