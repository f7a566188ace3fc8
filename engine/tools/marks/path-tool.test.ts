import { expect, test, vi } from 'vitest'
import { flatLandscape } from '../../world/landscape/flat'
import { boundsOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

/** As drawn once the frames that it asks for have passed. */
function shown({ workbench }: TestEditor) {
  for (let frame = 0; frame < 100 && workbench.preview.unfinished; frame++);
  return workbench.preview
}

async function withAPath(options = {}) {
  return (await TestEditor.open()).use('path', options).click(10.5, 10.5).click(20.5, 10.5)
}

test('two clicks show the path with its length and time, for a reviewer too, and write nothing', async () => {
  const editor = await TestEditor.open()
  editor.workbench.setEditable(false)
  const { caption, lines } = shown(editor.use('path').click(10.2, 10.9).click(20.7, 10.1).hover(50, 50))
  expect([caption, lines![0].points.map(({ x }) => x)]).toEqual(['10.0 m, 2.0 s', [10.5, 20.5]])
  expect(editor.me.outbox).toEqual([])
})

test('one drag puts both points down', async () => {
  const editor = (await TestEditor.open()).use('path', { pathSpeed: 0.1 }).press(10, 10).dragTo(15, 15).release()
  expect(shown(editor).caption).toBe('7.1 m, 1 min 11 s')
})

test('after one click the path follows the pointer', async () => {
  expect(shown((await TestEditor.open()).use('path').click(10, 10).hover(10, 15)).caption).toBe('5.0 m, 1.0 s')
})

test('a point can be dragged, and Escape puts it back', async () => {
  const editor = (await withAPath()).press(10.5, 10.5).dragTo(5, 10)
  expect([shown(editor).caption, shown(editor.cancel()).caption]).toEqual(['15.0 m, 3.0 s', '10.0 m, 2.0 s'])
})

test('a click elsewhere begins another path', async () => {
  expect(shown((await withAPath()).click(40, 40)).points).toEqual([{ x: 40.5, y: 40.5 }])
})

test('with a range, it stops that far from the edge of the mover', async () => {
  expect(shown(await withAPath({ pathRange: 3, pathWidth: 3 })).caption).toBe('6.0 m, 1.2 s')
})

test('the path goes round what another author puts in its way', async () => {
  const editor = await withAPath()
  shown(editor)
  editor.scenery(15, 10, { kind: 'oak' })
  expect(shown(editor).caption).toBe('10.8 m, 2.2 s')
})

test('where there is no path, it says how near one gets', async () => {
  const editor = await withAPath()
  editor.scenery(20, 10, { kind: 'oak' })
  expect(shown(editor).caption).toBe('No path: it stops 1 tile short')
})

test('a start with no room for the mover is refused', async () => {
  const editor = await withAPath({ pathDepth: 3 })
  editor.scenery(10, 11, { kind: 'oak' })
  expect(shown(editor).caption).toBe('No room to stand at the first point')
})

test('a long path takes several frames, and one that is too long is refused', async () => {
  const editor = (await TestEditor.open(flatLandscape(boundsOf(600, 8)))).use('path').click(0, 0).hover(512, 0)
  expect([editor.workbench.preview.caption, shown(editor).caption]).toEqual(['Looking…', '512.0 m, 1 min 42 s'])
  expect(shown(editor.hover(513, 0)).caption).toBe('Too far apart: 512 tiles at most')
})

test('ground that cannot be fetched is reported, and asked for again on the next click', async () => {
  const editor = await withAPath()
  const { terrain } = editor.me.draft
  vi.spyOn(terrain, 'chunk').mockReturnValue(undefined)
  const load = vi.spyOn(terrain, 'load').mockRejectedValue(new Error('offline'))
  await vi.waitFor(() => expect(shown(editor).caption).toMatch(/could not be fetched/))
  expect([shown(editor.click(10.5, 10.5)).caption, load.mock.calls.length]).toEqual(['Looking…', 2])
})
