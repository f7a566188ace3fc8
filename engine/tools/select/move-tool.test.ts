import { expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { TestEditor } from '../testing/test-editor'
import { MOST_DRAGGED_LIVE } from './live-transform'

const selected = ({ workbench }: TestEditor) => workbench.selection.objects

test('dragging moves an object by whole tiles, into another chunk', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(62, 62)
  expect(editor.grab(oak).dragTo(66.7, 61.2).release().poseOf(oak)).toEqual([66, 61, 0])
})

test('a click on one of several selected objects selects only it, and writes nothing', async () => {
  const editor = await TestEditor.open()
  const [oak, wolf] = [editor.scenery(5, 5), editor.spawn('wolf', 8, 8)]
  expect(selected(editor.select(oak, wolf).grab(oak).dragTo(5.7, 5.7).release())).toEqual([oak])
  expect(editor.me.outbox).toEqual([])
})

test('a click that slips by two pixels moves nothing, though from afar that is several tiles', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  const { pane } = editor.grab(oak).workbench.pointer
  editor.workbench.move({ ground: { x: 9.5, y: 5.5 }, pane: { ...pane!, x: pane!.x + 2 } })
  expect(editor.release().poseOf(oak)).toEqual([5, 5, 0])
  expect(selected(editor)).toEqual([oak])
})

test('Shift adds an object to the selection, or takes it out', async () => {
  const editor = await TestEditor.open()
  const [oak, wolf] = [editor.scenery(5, 5), editor.spawn('wolf', 8, 8)]
  expect(selected(editor.grab(oak).release().grab(wolf, { shift: true }).release())).toEqual([oak, wolf])
  expect(selected(editor.grab(oak, { shift: true }).release())).toEqual([wolf])
})

test('a drag that ends where it began is no undo step', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  expect(editor.grab(oak).dragTo(9, 9).dragTo(5.5, 5.5).release().can('undo')).toBe(false)
  expect(editor.poseOf(oak)).toEqual([5, 5, 0])
})

test('a group that is pushed against the world’s edge keeps its shape', async () => {
  const editor = await TestEditor.open()
  const group = [editor.scenery(12, 11), editor.scenery(10, 11), editor.scenery(10, 10)]
  editor
    .select(...group)
    .grab(group[0])
    .dragTo(0.5, 0.5)
    .release()
  expect(editor.drawScenery({ x: 0, y: 0, width: 4, height: 3 })).toBe(
    drawn(`
      ....
      #.#.
      #...`),
  )
})

test('a 3×3 spawn cannot be dragged partly out of the world', async () => {
  const editor = await TestEditor.open()
  const troll = editor.spawn('troll', 100, 100)
  expect(editor.grab(troll).dragTo(127.5, 110.5).release().poseOf(troll)).toEqual([125, 110, 0])
})

test('scenery that is selected along with what it follows moves once', async () => {
  const editor = await TestEditor.open()
  const house = editor.scenery(20, 20)
  const table = editor.scenery(1, 0, { parent: house.id })
  const cup = editor.scenery(1, 0, { parent: table.id })
  editor.select(cup, house).grab(house).dragTo(30.5, 20.5).dragTo(25.5, 20.5).release()
  expect(editor.poseOf(cup)).toEqual([27, 20, 0])
  expect(editor.me.scenery(cup.id)).toMatchObject({ x: 1, y: 0 })
})

test('scenery that follows turned scenery goes where it is dragged', async () => {
  const editor = await TestEditor.open()
  const table = editor.scenery(2, 0, { parent: editor.scenery(20, 20, { rotation: 90 }).id })
  expect(editor.grab(table).dragTo(23.5, 22.5).release().poseOf(table)).toEqual([23, 22, 90])
})

test('two pieces that a merge has made follow each other can still be moved together', async () => {
  const editor = await TestEditor.open()
  const [first, second] = [editor.scenery(5, 5), editor.scenery(8, 5)]
  editor.me.update(first.id, { parent: second.id })
  editor.other.update(second.id, { parent: first.id })
  editor.sync().select(first, second).grab(first).dragTo(5.5, 9.5).release()
  expect([editor.poseOf(first), editor.poseOf(second)]).toEqual([
    [5, 9, 0],
    [8, 9, 0],
  ])
})

test('what another author deletes in mid-drag stays deleted, and the rest moves on', async () => {
  const editor = await TestEditor.open()
  const [doomed, spared] = [editor.scenery(5, 5), editor.scenery(8, 5)]
  editor.select(doomed, spared).grab(doomed).dragTo(5.5, 7.5).sync().other.remove(doomed.id)
  editor.sync().dragTo(5.5, 9.5).release()
  expect([editor.poseOf(doomed), editor.poseOf(spared)]).toEqual([undefined, [8, 9, 0]])
  editor.undo()
  expect([editor.poseOf(doomed), editor.poseOf(spared)]).toEqual([undefined, [8, 5, 0]])
})

test('a tint that another author gives in mid-drag survives my cancelling', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  editor.grab(oak).dragTo(9, 9).other.update(oak.id, { tint: '#ff0000' })
  expect(editor.sync().cancel().me.scenery(oak.id)).toMatchObject({ x: 5, y: 5, tint: '#ff0000' })
})

test('dragging over the ground selects the scenery and spawns in the box, from every chunk', async () => {
  const editor = await TestEditor.open()
  const inside = [editor.scenery(61, 11), editor.scenery(66, 14), editor.spawn('wolf', 63, 12)]
  editor.scenery(67, 14)
  expect(selected(editor.press(66.9, 14.9).dragTo(61.1, 11.1).release())).toEqual(inside)
})

test('a box with Shift adds to the selection', async () => {
  const editor = await TestEditor.open()
  const [far, near] = [editor.scenery(40, 40), editor.scenery(5, 5)]
  expect(selected(editor.select(far).press(2, 2, { shift: true }).dragTo(9, 9).release())).toEqual([far, near])
})

test('a click on the ground selects nothing', async () => {
  const editor = await TestEditor.open()
  expect(selected(editor.select(editor.scenery(5, 5)).press(5.5, 5.5).dragTo(5.6, 5.6).release())).toEqual([])
})

test('a cancelled box gives the selection back', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(40, 40)
  expect(selected(editor.select(oak).press(2, 2).dragTo(9, 9).cancel())).toEqual([oak])
})

test.each([
  ['east', [9, 5, 0]],
  ['north', [5, 8, 0]],
  ['free', [9, 8, 0]],
] as const)('the gizmo’s %s handle moves the selection only its own way', async (handle, pose) => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  expect(editor.select(oak).press(7, 7, { handle }).dragTo(11, 10).release().poseOf(oak)).toEqual(pose)
})

test.each([
  ['1', false, 6],
  ['0.5', false, 6.5],
  ['0.25', false, 6.25],
  ['free', false, 6.35],
  ['1', true, 6.35],
] as const)('with a step of %s (Ctrl: %s), a drag of 1.33 m ends at %d', async (moveStep, ctrl, x) => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5, 5)
  expect(editor.use('move', { moveStep }).grab(oak).dragTo(6.83, 5.5, { ctrl }).release().poseOf(oak)).toEqual([
    x,
    5,
    0,
  ])
})

test('a group with a spawn in it moves by whole tiles, whatever the step', async () => {
  const editor = await TestEditor.open()
  const [oak, wolf] = [editor.scenery(5, 5), editor.spawn('wolf', 8, 5)]
  editor.use('move', { moveStep: 'free' }).select(oak, wolf).grab(oak).dragTo(6.9, 5.5).release()
  expect([editor.poseOf(oak)![0], editor.poseOf(wolf)![0]]).toEqual([6, 9])
})

test('nudging moves the selection a tile, and snapping puts it back on the grid', async () => {
  const editor = await TestEditor.open()
  const oak = editor.scenery(5.4, 5.6)
  expect(editor.select(oak).run('nudgeEast').run('nudgeSouth').poseOf(oak)).toEqual([6.4, 4.6, 0])
  expect(editor.run('snapToTiles').poseOf(oak)).toEqual([6, 5, 0])
})

test('the gizmo stands in the middle of the selection, and a reviewer has none', async () => {
  const editor = await TestEditor.open()
  const { workbench } = editor.select(editor.scenery(4, 4), editor.scenery(7, 4))
  expect(workbench.preview.gizmo).toMatchObject({ kind: 'move', x: 6, y: 4.5 })
  workbench.setEditable(false)
  expect(workbench.preview.gizmo).toBeUndefined()
})

test('a huge selection is written once, when it is let go', async () => {
  const editor = await TestEditor.open()
  const oaks = Array.from(
    { length: MOST_DRAGGED_LIVE + 1 },
    (_, index) => ({ collection: 'scenery', id: `oak-${index}` }) as const,
  )
  editor.other.change(
    oaks.map((ref) => ({ op: 'put', ...ref, value: { kind: 'oak', x: 5, y: 5, rotation: 0, scale: 1 } })),
  )
  editor
    .sync()
    .select(...oaks)
    .grab(oaks[0])
    .dragTo(7.5, 5.5)
    .dragTo(9.5, 5.5)
  expect([editor.me.outbox.length, editor.workbench.preview.gizmo!.x]).toEqual([0, 9.5])
  expect([editor.release().me.outbox.length, editor.poseOf(oaks[500])]).toEqual([1, [9, 5, 0]])
})
