import { expect, test } from 'vitest'
import { TestEditor } from './testing/test-editor'

async function withALayer(locked = false) {
  const editor = await TestEditor.open()
  editor.other.change([{ op: 'put', collection: 'layers', id: 'village', value: { name: 'Village', locked } }])
  return {
    editor,
    layers: editor.workbench.layers,
    inside: editor.scenery(5, 5, { layer: 'village' }),
    outside: editor.scenery(7, 5),
  }
}

test('a box leaves out what another author has locked', async () => {
  const { editor, outside } = await withALayer(true)
  expect(editor.press(2, 2).dragTo(9, 9).release().workbench.selection.objects).toEqual([outside])
})

test('a box leaves out what I have hidden, and hiding writes nothing', async () => {
  const { editor, layers, inside } = await withALayer()
  layers.hide(['scenery'])
  expect(editor.press(2, 2).dragTo(9, 9).release().workbench.selection.objects).toEqual([inside])
  expect(editor.me.outbox).toEqual([])
})

test('what is locked stays put while the rest of the selection is moved and deleted', async () => {
  const { editor, inside, outside } = await withALayer(true)
  editor.select(inside, outside).run('nudgeNorth')
  expect([editor.poseOf(inside), editor.poseOf(outside)]).toEqual([[5, 5, 0], [7, 6, 0]]) // prettier-ignore
  expect([editor.run('delete').poseOf(inside), editor.poseOf(outside)]).toEqual([[5, 5, 0], undefined])
})

test('a standard layer can be locked too', async () => {
  const { editor, layers, inside, outside } = await withALayer()
  editor.workbench.change('Lock', [layers.edit('scenery', { locked: true })])
  expect([layers.isLocked(inside), layers.isLocked(outside)]).toEqual([false, true])
  expect(layers.all.map(([, { name }]) => name)).toEqual(['Village', 'Scenery', 'Spawns', 'Areas', 'Routes'])
})

test('when a layer is deleted, its objects and new ones go to the standard layer', async () => {
  const { editor, layers, inside } = await withALayer(true)
  layers.activate('village')
  editor.other.change([{ op: 'remove', collection: 'layers', id: 'village' }])
  editor.sync()
  expect([layers.of(inside), layers.active, layers.canTouch(inside)]).toEqual(['scenery', undefined, true])
})

test('nothing is drawn into a locked layer', async () => {
  const { editor, layers } = await withALayer(true)
  layers.activate('village')
  expect(editor.use('area').click(5, 5).notices).toEqual(['The layer Village is locked.'])
  expect(editor.workbench.sketch).toBeUndefined()
})
