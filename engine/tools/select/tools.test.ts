import { describeGesture } from '../testing/gesture-rules'
import type { TestEditor } from '../testing/test-editor'

const AREA = { collection: 'areas', id: 'glade' } as const

function selectAGroup(editor: TestEditor) {
  const points = [[58, 58], [62, 58], [62, 62]].map(([x, y]) => ({ x, y })) // prettier-ignore
  editor.other.change([{ op: 'put', ...AREA, value: { name: 'Glade', points } }])
  editor.select(editor.scenery(60, 60), editor.spawn('troll', 56, 58), AREA)
}

for (const [tool, handle] of [
  ['move', 'free'],
  ['rotate', 'turn'],
  ['scale', 'scale'],
] as const)
  // prettier-ignore
  describeGesture(`the ${tool} gizmo`, {
    prepare: selectAGroup,
    begin: (editor) => editor.use(tool).press(63, 59, { handle }).dragTo(66, 66),
  })

describeGesture('dragging a corner of an area', {
  prepare: selectAGroup,
  begin: (editor) => editor.select(AREA).press(62, 62).dragTo(66, 66),
})
