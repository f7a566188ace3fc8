import { expect, test } from 'vitest'
import type { ObjectRef } from '../../world/content'
import { TestEditor } from '../testing/test-editor'
import { DRAG_PACE } from './live-transform'

async function holding(count: number, tool: 'move' | 'rotate' | 'scale' = 'move'): Promise<[TestEditor, ObjectRef]> {
  const editor = await TestEditor.open()
  const oaks = Array.from({ length: count }, (_, at) => ({ collection: 'scenery', id: `oak-${at}` }) as const)
  const value = { kind: 'oak', x: 5, y: 5, rotation: 0, scale: 1 }
  editor.other.change(oaks.map((ref) => ({ op: 'put', ...ref, value })))
  editor
    .sync()
    .use(tool)
    .select(...oaks)
  return [editor, oaks[0]]
}

test('a small selection follows the pointer in every frame', async () => {
  const [editor, oak] = await holding(30)
  editor.grab(oak)
  for (let x = 6; x < 66; x++) {
    expect(editor.dragTo(x + 0.5, 5.5).poseOf(oak)).toEqual([x, 5, 0])
    editor.hold(1 / 60)
  }
})

test.each(['move', 'rotate', 'scale'] as const)('a second of a large %s keeps to the pace', async (tool) => {
  const [editor, object] = await holding(400, tool)
  editor.use(tool).press(15, 5.5, { object })
  for (let frame = 1; frame <= 60; frame++)
    editor.dragTo(15 + (frame % 7) * 2, 5.5 + (frame % 5) * 4, { ctrl: true }).hold(1 / 60)
  const written = editor.me.outbox.flatMap(({ edit }) => edit).length
  expect(written).toBeGreaterThanOrEqual(DRAG_PACE.perSecond)
  expect(written).toBeLessThanOrEqual(DRAG_PACE.perSecond + DRAG_PACE.burst + 400)
})

test('a step that has to wait is shown by the gizmo, and written though the pointer rests', async () => {
  const [editor, oak] = await holding(400)
  const { workbench } = editor.grab(oak).dragTo(7.5, 5.5).dragTo(9.5, 5.5)
  expect([editor.poseOf(oak), workbench.preview.gizmo!.x, workbench.ticking]).toEqual([[7, 5, 0], 9.5, true])
  editor.hold(0.5)
  expect([editor.poseOf(oak), workbench.preview.gizmo!.x, workbench.ticking]).toEqual([[9, 5, 0], 9.5, false])
})

test('a release writes the last position, and one undo takes the drag back', async () => {
  const [editor, oak] = await holding(400)
  expect(editor.grab(oak).dragTo(7.5, 5.5).dragTo(9.5, 5.5).release().poseOf(oak)).toEqual([9, 5, 0])
  expect(editor.undo().poseOf(oak)).toEqual([5, 5, 0])
})
