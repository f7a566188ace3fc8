import { expect, test } from 'vitest'
import { changeSettings } from '../../draft/settings-edits'
import type { Author } from '../../draft/testing/author'
import { settingsOf } from '../../world/content'
import { SETTINGS_ID } from '../../world/settings'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

const open = async () => (await TestEditor.open(landscapeOf(boundsOf(20), (x) => x / 2))).use('water')
const levelFor = ({ draft }: Author) => settingsOf(draft.content).waterLevel

test('the water follows a drag live, for everyone', async () => {
  const editor = (await open()).press(4, 4)
  expect(levelFor(editor.sync().other)).toBe(2)
  expect(levelFor(editor.dragTo(9, 4).dragOffTheWorld().sync().other)).toBe(4.5)
})

test('a click at height 0 makes a sea at 0', async () => {
  expect(levelFor((await open()).click(0, 4).me)).toBe(0)
})

test('Ctrl+click dries the world', async () => {
  expect(levelFor((await open()).click(4, 4).click(9, 9, { ctrl: true }).me)).toBeUndefined()
})

test('drying a dry world makes no undo step', async () => {
  expect((await open()).click(9, 9, { ctrl: true }).can('undo')).toBe(false)
})

test('a drag goes on when another author removes the settings', async () => {
  const editor = (await open()).press(4, 4).sync()
  editor.other.change([{ op: 'remove', collection: 'settings', id: SETTINGS_ID }])
  expect(levelFor(editor.sync().dragTo(6, 4).release().me)).toBe(3)
})

test('undoing the water keeps the hour that another author set meanwhile', async () => {
  const editor = (await open()).click(4, 4).sync()
  editor.other.change([changeSettings(editor.other.draft, { timeOfDay: 18 })])
  const { waterLevel, timeOfDay } = settingsOf(editor.sync().undo().me.draft.content)
  expect([waterLevel, timeOfDay]).toEqual([undefined, 18])
})
