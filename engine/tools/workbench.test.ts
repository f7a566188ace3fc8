import { expect, test } from 'vitest'
import { encodeDocument, loadDocument } from '../draft/document'
import type { ObjectRef } from '../world/content'
import { TestEditor } from './testing/test-editor'

async function withAnOak(): Promise<[TestEditor, ObjectRef]> {
  const editor = await TestEditor.open()
  return [editor, editor.scenery(60, 60)]
}

test('a reviewer can select', async () => {
  const [editor, oak] = await withAnOak()
  editor.workbench.setEditable(false)
  expect(editor.grab(oak).release().workbench.selection.objects).toEqual([oak])
})

test('a panel cannot change anything through a reviewer’s workbench', async () => {
  const [editor, oak] = await withAnOak()
  editor.workbench.setEditable(false)
  editor.workbench.change('Delete', [{ op: 'remove', ...oak }])
  expect(editor.me.outbox).toEqual([])
})

test('an author who is made a reviewer in mid-stroke writes no more', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(10, 10).dragTo(20, 10).sync()
  editor.workbench.setEditable(false)
  expect(editor.hold(0.2).release().me.outbox).toEqual([])
})

test('choosing another tool in mid-drag keeps what was done', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(10, 10).use('paint')
  expect(editor.workbench.dragging).toBe(false)
  expect(editor.me.history.undoLabel).toBe('Raise')
})

test('a drag ends, and takes nothing back, when the document is swapped for one without it', async () => {
  const editor = await TestEditor.open()
  editor.use('raise').press(10, 10).hold(0.2)
  editor.me.draft.replace(loadDocument([encodeDocument(editor.other.draft.doc)]))
  expect(editor.hold(0.2).release().heightAt(10, 10)).toBe(0)
})

test('selecting all with a brush in hand takes up the tool that shows the selection', async () => {
  const editor = await TestEditor.open()
  editor.scenery(5, 5)
  expect(editor.use('raise').run('selectAll').workbench.toolName).toBe('move')
  expect(editor.use('rotate').run('selectAll').workbench.toolName).toBe('rotate')
})
