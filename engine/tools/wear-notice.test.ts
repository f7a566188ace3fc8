import { expect, test } from 'vitest'
import { TestEditor } from './testing/test-editor'
import { noticeWear } from './wear-notice'

test('an author is told of repacking once for each fifth of the limit', async () => {
  const editor = await TestEditor.open()
  noticeWear(editor.workbench, 2500)
  const toldAfter = (objects: number): number => {
    for (let placed = 0; placed < objects; placed++) editor.me.place()
    return editor.notices.length
  }
  expect([toldAfter(1), toldAfter(500), toldAfter(500)]).toEqual([0, 1, 2])
  expect(editor.notices[0]).toMatch(/500 writes, of 2,500 at most.*Repack/)
})
