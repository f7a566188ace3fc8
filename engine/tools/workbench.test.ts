import { describe, expect, test } from 'vitest'
import { encodeDocument, loadDocument } from '../draft/document'
import { canonicalJson } from '../world/binary'
import { hashBlob } from '../world/blobs'
import { chunkFormat } from '../world/chunk'
import type { ObjectRef } from '../world/content'
import { chunksIn, cornersOf } from '../world/coordinates'
import { boundsOf, landscapeOf } from '../world/testing/snapshots'
import { TestEditor } from './testing/test-editor'
import { TOOL_NAMES, type ToolName } from './tools'

const BUMPY = landscapeOf(boundsOf(72), (x, y) => ((x * 7 + y * 13) % 5) * 0.4)

function fingerprint({ draft }: TestEditor['me']): string {
  const { terrain, content } = draft
  const chunks = chunksIn(cornersOf(terrain.bounds)).map((key) => hashBlob(chunkFormat.encode(terrain.chunk(key)!)))
  return canonicalJson([chunks, Object.fromEntries(content.scenery), Object.fromEntries(content.spawns)])
}

async function withAnOak(): Promise<[TestEditor, ObjectRef]> {
  const editor = await TestEditor.open(BUMPY)
  return [editor, editor.scenery(60, 60)]
}

/** Across the corner where four chunks meet, and on to the world's edge. */
const dragWith = (editor: TestEditor, tool: ToolName, oak: ObjectRef): TestEditor =>
  editor.use(tool, { sceneryKind: 'wall' }).grab(oak).hold(0.1).dragTo(66, 66).hold(0.1).dragTo(71.9, 60).hold(0.1)

describe.each(TOOL_NAMES)('the %s tool', (tool) => {
  test('makes one undo step of a whole gesture, for everyone', async () => {
    const [editor, oak] = await withAnOak()
    const before = fingerprint(editor.me)
    dragWith(editor, tool, oak).release().sync()
    const after = fingerprint(editor.other)
    expect(after).not.toBe(before)

    editor.undo().sync()
    expect(fingerprint(editor.other)).toBe(before)
    expect(editor.can('undo')).toBe(false)
    expect(fingerprint(editor.run('redo').me)).toBe(after)
  })

  test('leaves no trace and no undo step when it is cancelled', async () => {
    const [editor, oak] = await withAnOak()
    const before = fingerprint(editor.me)
    dragWith(editor, tool, oak).sync()
    expect(fingerprint(editor.other)).not.toBe(before)

    editor.cancel().hold(0.1).release().sync()
    expect([fingerprint(editor.me), fingerprint(editor.other)]).toEqual([before, before])
    expect([editor.can('undo'), editor.can('redo')]).toEqual([false, false])
  })

  test('writes nothing for a reviewer', async () => {
    const [editor, oak] = await withAnOak()
    editor.workbench.setEditable(false)
    dragWith(editor, tool, oak).release()
    expect(editor.me.outbox).toEqual([])
  })
})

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
