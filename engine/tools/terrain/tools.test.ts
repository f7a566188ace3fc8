import { changeSettings } from '../../draft/settings-edits'
import type { ToolOptions } from '../options'
import { describeGesture } from '../testing/gesture-rules'
import type { TestEditor } from '../testing/test-editor'

const drag = (editor: TestEditor, keys = {}) =>
  editor.press(60, 60, keys).hold(0.1).dragTo(66, 66, keys).hold(0.1).dragTo(71.9, 60, keys).hold(0.1)
const flood = ({ other }: TestEditor) => other.change([changeSettings(other.draft, { waterLevel: -1 })])

const DRAGGED = [
  'raise',
  'lower',
  'smooth',
  'flatten',
  'setHeight',
  'noise',
  'terrace',
  'erode',
  'ramp',
  'water',
] as const
for (const tool of DRAGGED) describeGesture(`the ${tool} tool`, { begin: (editor) => drag(editor.use(tool)) })

const MODES: ['stamp' | 'paint' | 'permissions', Partial<ToolOptions>][] = [
  ['stamp', { stampMode: 'add' }],
  ['stamp', { stampMode: 'set' }],
  ['paint', { paintMode: 'brush' }],
  ['paint', { paintMode: 'rectangle' }],
  ['paint', { paintMode: 'fill' }],
  ['permissions', { permissionMode: 'brush' }],
  ['permissions', { permissionMode: 'rectangle' }],
]
for (const [tool, mode] of MODES)
  describeGesture(`the ${tool} tool’s ${Object.values(mode)} mode`, { begin: (editor) => drag(editor.use(tool, mode)) })

describeGesture('drying the world', { prepare: flood, begin: (editor) => drag(editor.use('water'), { ctrl: true }) })

const sketch = (editor: TestEditor) => editor.clickAlong([50, 56], [64, 64], [71, 58])
for (const tool of ['road', 'river'] as const)
  describeGesture(`the ${tool} tool`, {
    prepare: (editor) => editor.scenery(64, 63),
    begin: (editor) => sketch(editor.use(tool)),
  })

describeGesture('a river in a world with water', { prepare: flood, begin: (editor) => sketch(editor.use('river')) })
