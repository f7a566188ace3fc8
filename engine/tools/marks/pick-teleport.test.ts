import { expect, test } from 'vitest'
import { TestEditor } from '../testing/test-editor'
import { teleportPlan } from './pick-teleport'

const DOOR = { collection: 'areas', id: 'door' } as const
const TELEPORT = { type: 'teleport', x: 1, y: 1 }
const MESSAGE = { type: 'message', text: 'Whoosh.' }

async function picking() {
  const editor = await TestEditor.open()
  const points = [[2, 2], [6, 2], [6, 6]].map(([x, y]) => ({ x, y })) // prettier-ignore
  editor.other.change([{ op: 'put', ...DOOR, value: { name: 'Door', points, effects: [TELEPORT] } }])
  editor
    .sync()
    .select(DOOR)
    .workbench.beginSketch(teleportPlan(editor.workbench, 'door', 0))
  return editor
}
const effectsOf = (editor: TestEditor) => editor.me.draft.content.areas.get('door')!.effects

test('a click sets the place in one undo step, and leaves the area selected', async () => {
  const editor = (await picking()).hover(30.7, 40.2)
  expect(editor.workbench.preview.caption).toBe('Teleport to 30, 40')
  expect(effectsOf(editor.click(30.7, 40.2))).toEqual([{ type: 'teleport', x: 30, y: 40 }])
  expect([editor.workbench.busy, editor.workbench.selection.objects]).toEqual([false, [DOOR]])
  expect(effectsOf(editor.undo())).toEqual([TELEPORT])
})

test('Escape leaves no trace', async () => {
  expect((await picking()).cancel().click(30, 40).me.outbox).toEqual([])
})

test('it follows a teleport that someone else has moved down the list', async () => {
  const editor = await picking()
  editor.other.change([{ op: 'set', ...DOOR, fields: { effects: [MESSAGE, TELEPORT] } }])
  expect(effectsOf(editor.sync().click(30, 40))).toEqual([MESSAGE, { type: 'teleport', x: 30, y: 40 }])
})

test('it says so if the area has been deleted meanwhile', async () => {
  const editor = await picking()
  editor.other.change([{ op: 'remove', ...DOOR }])
  expect(editor.sync().click(30, 40).notices).toEqual(['Someone has changed or deleted that teleport.'])
})
