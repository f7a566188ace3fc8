import { describe, expect, test, vi } from 'vitest'
import { chunkKeyAt } from '../../world/coordinates'
import { describeGesture, fingerprint } from '../testing/gesture-rules'
import { TestEditor } from '../testing/test-editor'
import { addCamp, addLockedLayer, pieces, put } from './testing/scene'

const stroke = (editor: TestEditor) =>
  editor.press(60, 60).hold(0.1).dragTo(66, 66).hold(0.1).dragTo(71.9, 60).hold(0.1)

for (const tool of ['scenery', 'spawns', 'fence'] as const)
  describeGesture(`the ${tool} tool`, { begin: (editor) => stroke(editor.use(tool, { sceneryKind: 'wall' })) })

describeGesture('the scatter tool', { begin: (editor) => stroke(editor.use('scatter', { scatterWalkable: false })) })

describeGesture('the eraser', {
  prepare: (editor) => [62, 65].map((at) => editor.scenery(at, at)),
  begin: (editor) => stroke(editor.use('erase')),
})

describeGesture('pasting objects', {
  prepare: (editor) => editor.select(editor.scenery(5, 5), editor.spawn('troll', 8, 8)).run('copy'),
  begin: (editor) => editor.run('paste').press(60, 60).dragTo(64, 64),
})

describeGesture('marking a region and pasting it', {
  prepare: (editor) => [6, 63].map((at) => editor.scenery(at, at)),
  begin(editor) {
    editor.use('region', { pasteReplace: true }).press(2, 2).dragTo(11, 9).release().run('copy')
    editor.run('paste').run('turnLeft').press(64, 64)
  },
})

describe.each(['scenery', 'spawns', 'scatter', 'fence', 'paste'] as const)('the %s tool', (tool) => {
  const made = ({ me }: TestEditor) => [...me.draft.content.scenery.values(), ...me.draft.content.spawns.values()]
  async function open() {
    const editor = await TestEditor.open()
    return editor.select(editor.scenery(5, 5)).run('copy').use(tool)
  }

  test('puts what it makes in the active layer', async () => {
    const editor = await open()
    const before = made(editor)
    editor.workbench.layers.activate(put(editor, 'layers', 'farm', { name: 'Farm' }).id)
    const fresh = made(stroke(editor).release()).filter((object) => !before.includes(object))
    expect(new Set(fresh.map(({ layer }) => layer))).toEqual(new Set(['farm']))
  })

  test('makes nothing in a locked layer, and says why', async () => {
    const editor = await open()
    editor.workbench.layers.activate(addLockedLayer(editor))
    const before = fingerprint(editor.me)
    expect(editor.hover(60, 60).workbench.preview.caption).toContain('The layer Done is locked.')
    expect(fingerprint(stroke(editor).release().me)).toBe(before)
    expect(editor.notices.at(-1)).toContain('The layer Done is locked.')
  })
})

test.each(['scenery', 'scatter', 'fence'] as const)('the %s tool places prefabs', async (tool) => {
  const editor = await TestEditor.open()
  addCamp(editor)
  stroke(
    editor.use(tool, { sceneryKind: 'camp', fenceKind: 'camp', scatterKinds: [{ kind: 'camp', weight: 1 }] }),
  ).release()
  expect(new Set(pieces(editor.sync().other).map(({ kind }) => kind))).toEqual(new Set(['campfire', 'barrel']))
  expect(pieces(editor.other)).toHaveLength(editor.other.draft.content.scenery.size * 2)
})

test.each(['scenery', 'scatter', 'erase', 'fence'] as const)(
  'the %s tool looks only at scenery that is near',
  async (tool) => {
    const editor = await TestEditor.open()
    const { scenery, content } = editor.me.draft
    const [byChunk, everything] = [vi.spyOn(scenery, 'inChunk'), vi.spyOn(content.scenery, Symbol.iterator)]
    editor.use(tool, { radius: 2 }).press(5, 5).dragTo(9, 5).release()
    expect(byChunk).toHaveBeenCalledWith(chunkKeyAt(5, 5))
    expect(byChunk).not.toHaveBeenCalledWith(chunkKeyAt(100, 100))
    expect(everything).not.toHaveBeenCalled()
  },
)
