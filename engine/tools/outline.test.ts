import { expect, test } from 'vitest'
import { Outline } from './outline'
import { TestEditor } from './testing/test-editor'

async function village() {
  const editor = await TestEditor.open()
  const outline = new Outline(editor.me.draft, editor.workbench.layers)
  const oaks = [1, 2, 3, 4].map((x) => editor.scenery(x, 1, x === 3 ? { name: 'Gallows tree' } : {}))
  const house = editor.scenery(20, 20, { kind: 'cottage' })
  const desk = editor.scenery(1, 0, { kind: 'desk', parent: house.id })
  const list = () =>
    outline.rows.map(
      (row) => `${'-'.repeat(row.level - 1)}${outline.nameOf(row)}${'count' in row ? ` ${row.count}` : ''}`,
    )
  return { editor, outline, oaks, house, desk, list }
}

test('objects are listed by layer, with many of a kind under one heading', async () => {
  const { list } = await village()
  expect(list()).toEqual(['Scenery 6', '-Cottage', '-Oak 4', 'Spawns 1', '-Player start', 'Areas 0', 'Routes 0'])
})

test('revealing an object opens what it follows, or its kind, where named ones come first', async () => {
  const { outline, desk, oaks, list } = await village()
  expect([outline.reveal(desk), list().slice(1, 4)]).toEqual([2, ['-Cottage', '--Desk', '-Oak 4']])
  expect([outline.reveal(oaks[0]), list().slice(1, 5)]).toEqual([4, ['-Cottage', '-Oak 4', '--Gallows tree', '--Oak']])
})

test.each([
  ['DESK', ['Scenery 1', '-Desk']],
  ['oak gall', ['Scenery 1', '-Gallows tree']],
  ['oak', ['Scenery 4', '-Oak 4']],
  ['dragon', []],
])('a search for “%s” looks in names and kinds', async (text, rows) => {
  const { outline, list } = await village()
  outline.find(text)
  expect(list()).toEqual(rows)
})

test('moving an object leaves the rows as they were', async () => {
  const { editor, outline, house } = await village()
  const { rows } = outline
  editor.select(house).run('nudgeEast')
  expect(outline.rows).toBe(rows)
})

test('another author’s new layer, and its removal, rearrange the rows', async () => {
  const { editor, house, list } = await village()
  editor.other.change([
    { op: 'put', collection: 'layers', id: 'homes', value: { name: 'Homes' } },
    { op: 'set', ...house, fields: { layer: 'homes' } },
  ])
  editor.sync()
  expect(list().slice(0, 3)).toEqual(['Homes 1', '-Cottage', 'Scenery 5'])
  editor.other.change([{ op: 'remove', collection: 'layers', id: 'homes' }])
  editor.sync()
  expect(list().slice(0, 2)).toEqual(['Scenery 6', '-Cottage'])
})

test('scenery whose leader is gone, or that a merge has made follow itself, is still listed', async () => {
  const { editor, outline, house, desk, list } = await village()
  editor.other.change([{ op: 'set', ...house, fields: { parent: desk.id } }])
  editor.sync()
  expect([outline.reveal(desk), list().slice(1, 3)]).toEqual([2, ['-Cottage', '-Desk']])
  editor.other.change([{ op: 'remove', ...house }])
  editor.sync()
  expect(list().slice(0, 2)).toEqual(['Scenery 5', '-Desk'])
})
