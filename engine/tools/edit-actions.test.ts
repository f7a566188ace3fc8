import { expect, test } from 'vitest'
import { TestEditor } from './testing/test-editor'
import { BRUSH_RADIUS } from './terrain/options'

const NAMES = ['undo', 'redo', 'delete', 'turnLeft', 'turnRight', 'smallerBrush', 'largerBrush'] as const
const available = (editor: TestEditor) => NAMES.filter((name) => editor.can(name))

test('each tool offers the actions that suit it', async () => {
  const editor = await TestEditor.open()
  expect(available(editor)).toEqual([])
  expect(available(editor.use('paint'))).toEqual(['smallerBrush', 'largerBrush'])
  expect(available(editor.use('spawns'))).toEqual(['turnLeft', 'turnRight'])
})

test('a selection can be deleted and turned, until someone else deletes it', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  expect(available(editor.select(oak))).toEqual(['delete', 'turnLeft', 'turnRight'])
  editor.other.remove(oak.id)
  expect(available(editor.sync())).toEqual([])
})

test('nothing else can edit in the middle of a drag', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  editor.select(oak).run('turnLeft').run('turnLeft').undo()
  expect(available(editor)).toEqual(['undo', 'redo', 'delete', 'turnLeft', 'turnRight'])
  expect(available(editor.grab(oak))).toEqual([])
})

test('deleting takes what follows too, and undoing brings it all back, still selected', async () => {
  const editor = await TestEditor.open()
  const house = editor.scenery(20, 20)
  const table = editor.scenery(1, 0, { parent: house.id })
  expect(editor.select(house).run('delete').poseOf(table)).toBeUndefined()
  expect(editor.undo().poseOf(table)).toEqual([21, 20, 0])
  expect(editor.workbench.selection.objects).toEqual([house])
})

test('while placing, turning turns what is about to be placed and not the selection', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  expect(editor.select(oak).use('scenery').run('turnRight').workbench.options.rotation).toBe(270)
  expect(editor.poseOf(oak)).toEqual([5, 5, 0])
})

test.each([
  ['smallerBrush', BRUSH_RADIUS.min],
  ['largerBrush', BRUSH_RADIUS.max],
] as const)('%s stops at a radius of %d', async (action, radius) => {
  const editor = (await TestEditor.open()).use('raise')
  for (let presses = 0; presses < 40; presses++) editor.run(action)
  expect(editor.workbench.options.radius).toBe(radius)
})
