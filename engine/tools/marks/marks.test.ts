import { expect, test } from 'vitest'
import { describeGesture } from '../testing/gesture-rules'
import { TestEditor } from '../testing/test-editor'
import { othersClaimAt } from './claim-tool'

const ADA = { id: 'ada', name: 'Ada' }

for (const tool of ['area', 'route'] as const)
  describeGesture(`the ${tool} tool`, { begin: (editor) => editor.use(tool).clickAlong([60, 60], [68, 60], [68, 68]) })

describeGesture('the claim tool', {
  prepare: (editor) => (editor.me.draft.author = ADA),
  begin: (editor) => editor.use('claim').press(60, 60).dragTo(68, 68),
})

const only = (editor: TestEditor, collection: 'areas' | 'routes' | 'claims') =>
  [...editor.me.draft.content[collection].values()][0]
const pointsOf = (editor: TestEditor, collection: 'areas' | 'routes') =>
  only(editor, collection)
    .points.map(({ x, y }) => `${x},${y}`)
    .join(' ')

async function withATriangle() {
  return (await TestEditor.open()).use('area').clickAlong([10.2, 9.8], [20, 10], [20, 20], [10.1, 10.1])
}

test('a click on its first corner closes an area, which is then selected, with its corners on the grid', async () => {
  const editor = await withATriangle()
  expect(pointsOf(editor, 'areas')).toBe('10,10 20,10 20,20')
  expect([editor.workbench.toolName, editor.workbench.selection.objects[0].collection]).toEqual(['move', 'areas'])
})

test('each new area gets a name of its own', async () => {
  const editor = (await withATriangle()).use('area').clickAlong([30, 30], [40, 30], [40, 40]).run('finishSketch')
  expect([...editor.me.draft.content.areas.values()].map(({ name }) => name)).toEqual(['Area 1', 'Area 2'])
})

test('two corners make no area', async () => {
  const editor = (await TestEditor.open()).use('area').clickAlong([10, 10], [20, 10], [20, 10])
  expect([editor.can('finishSketch'), editor.me.outbox]).toEqual([false, []])
})

test('a double click ends a route, whose waypoints are in the middles of tiles', async () => {
  const editor = (await TestEditor.open())
    .use('route', { keepClear: 5 })
    .clickAlong([10.2, 10.9], [20.7, 10.1], [20.7, 10.1])
  expect(only(editor, 'routes')).toEqual({
    name: 'Route 1',
    keepClear: 5,
    points: [
      { x: 10.5, y: 10.5 },
      { x: 20.5, y: 10.5 },
    ],
  })
})

test('a route that ends on its first waypoint is a loop', async () => {
  const editor = (await TestEditor.open()).use('route').clickAlong([10, 10], [20, 10], [20, 20], [10, 10])
  expect(only(editor, 'routes').loop).toBe(true)
})

test('a sketch’s points can be dragged and taken back before it is finished', async () => {
  const editor = (await TestEditor.open()).use('route').clickAlong([10, 10], [20, 10], [30, 10], [40, 10])
  editor.run('removeLastPoint').press(20.5, 10.5).dragTo(20, 15).release().run('finishSketch')
  expect(pointsOf(editor, 'routes')).toBe('10.5,10.5 20.5,15.5 30.5,10.5')
})

test('dragging the middle of a side adds a corner there, and Ctrl with a click removes one', async () => {
  const editor = await withATriangle()
  expect(pointsOf(editor.press(15, 15).dragTo(10, 20).release(), 'areas')).toBe('10,10 20,10 20,20 10,20')
  expect(pointsOf(editor.click(20, 10, { ctrl: true }), 'areas')).toBe('10,10 20,20 10,20')
})

test('an area keeps its last three corners', async () => {
  const editor = (await withATriangle()).click(20, 10, { ctrl: true })
  expect([pointsOf(editor, 'areas'), editor.notices]).toEqual(['10,10 20,10 20,20', ['An area needs three corners.']])
})

test('dragging a corner of an area that another author has just deleted brings nothing back', async () => {
  const editor = (await withATriangle()).sync().press(20, 20).dragTo(22, 22)
  editor.other.change([{ op: 'remove', ...editor.workbench.selection.objects[0] }])
  expect(only(editor.sync().dragTo(25, 25).release(), 'areas')).toBeUndefined()
})

test('an area that is dragged to the world’s edge stops there whole', async () => {
  const editor = (await withATriangle()).press(40, 40, { handle: 'free' }).dragTo(0, 40).release()
  expect(pointsOf(editor, 'areas')).toBe('0,10 10,10 10,20')
})

test('a claim is in the way only of other people', async () => {
  const editor = await TestEditor.open()
  editor.me.draft.author = ADA
  editor.use('claim', { claimNote: 'The mill' }).press(12.5, 8.5).dragTo(10.5, 5.5).release().sync()
  expect(othersClaimAt(editor.other.draft, { x: 12.9, y: 5 })?.[1]).toMatchObject({
    by: ADA,
    note: 'The mill',
    width: 3,
    height: 4,
  })
  expect(othersClaimAt(editor.other.draft, { x: 13, y: 5 })).toBeUndefined()
  expect(othersClaimAt(editor.me.draft, { x: 11, y: 6 })).toBeUndefined()
})
