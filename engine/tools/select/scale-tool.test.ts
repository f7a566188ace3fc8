import { expect, test } from 'vitest'
import { TestEditor } from '../testing/test-editor'

/** From a corner two metres east of the middle of tile (20, 20). */
const scale = (editor: TestEditor, factor: number, scaleGaps = true) =>
  editor
    .use('scale', { scaleGaps })
    .press(22.5, 20.5, { handle: 'scale' })
    .dragTo(20.5 + 2 * factor, 20.5)
    .release()

test.each([
  [1.53, 1.5],
  [0.5, 0.5],
  [9, 4],
])('dragging a corner to %d times as far gives a scale of %d', async (factor, expected) => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(20, 20)
  expect(scale(editor.select(oak), factor).me.scenery(oak.id)).toMatchObject({ x: 20, y: 20, scale: expected })
})

test.each([
  [true, 16],
  [false, 18],
])('a group grows from each one’s own scale (with its gaps: %s)', async (gaps, x) => {
  const editor = await TestEditor.open()
  const [west, east] = [editor.scenery(18, 20, { scale: 0.5 }), editor.scenery(22, 20)]
  expect(scale(editor.select(west, east), 2, gaps).me.scenery(west.id)).toMatchObject({ x, scale: 1 })
})

test('a spawn has no scale to change', async () => {
  const editor = await TestEditor.open()
  expect(scale(editor.select(editor.spawn('wolf', 20, 20)), 2).can('undo')).toBe(false)
})
