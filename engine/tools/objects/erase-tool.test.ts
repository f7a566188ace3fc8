import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { TestEditor } from '../testing/test-editor'
import { addCamp, addLockedLayer, put, standing } from './testing/scene'

test('a flick over a chunk’s border erases all along its path', async () => {
  const editor = await TestEditor.open()
  for (let x = 60; x < 69; x++) for (const y of [9, 10, 11]) editor.scenery(x, y)
  editor.use('erase', { radius: 0.5 }).press(61.5, 10.5).dragTo(67.5, 10.5).release()
  expect(editor.drawScenery({ x: 60, y: 9, width: 9, height: 3 })).toBe(
    drawn(`
      #########
      #.......#
      #########`),
  )
})

test('the preview marks what would go: all of an instance, for one part under the brush', async () => {
  const editor = await TestEditor.open()
  addCamp(editor)
  editor.scenery(10, 10, { kind: 'camp' })
  editor.scenery(15, 10)
  const { tiles } = editor.use('erase', { radius: 1 }).hover(12.5, 10.5).workbench.preview
  expect(tiles).toMatchObject([{ x: 10 }, { x: 12 }])
  expect(standing(editor.click(12.5, 10.5).me)).toEqual(['oak 15,10 0°'])
})

test('it can erase only the scatter’s kinds', async () => {
  const editor = await TestEditor.open()
  editor.scenery(10, 10)
  editor.scenery(11, 10, { kind: 'barrel' })
  expect(standing(editor.use('erase', { eraseKinds: 'scatter' }).click(10, 10).me)).toEqual(['barrel 11,10 0°'])
})

test.each([
  [true, ['cottage 20,20 0°', 'desk 21,20 0°']],
  [false, []],
])('sparing buildings: %s', async (spareBuildings, left) => {
  const editor = await TestEditor.open()
  editor.scenery(1, 0, { kind: 'desk', parent: editor.scenery(20, 20, { kind: 'cottage' }).id })
  editor.scenery(25, 20)
  expect(standing(editor.use('erase', { spareBuildings }).click(22, 20).me)).toEqual(left)
})

test('it leaves what is hidden, what is locked, and what something locked follows', async () => {
  const editor = await TestEditor.open()
  editor.workbench.layers.hide([put(editor, 'layers', 'away', { name: 'Away' }).id])
  editor.scenery(10, 10, { layer: 'away' })
  editor.scenery(1, 0, { layer: addLockedLayer(editor), parent: editor.scenery(11, 10).id })
  editor.scenery(13, 10)
  expect(editor.use('erase').click(11, 10).drawScenery({ x: 10, y: 10, width: 4, height: 1 })).toBe('##..')
  expect(standing(editor.me)).toHaveLength(3)
})
