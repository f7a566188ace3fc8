import { format } from 'prettier'
import { expect, test } from 'vitest'
import { TOOLS } from '@/engine/tools/tools'
import { ACTIONS } from './actions'
import { actionsIn, MENUS } from './menus'
import { shortcutGroups } from './shortcut-groups'

test('an action that shares a key with a later one is not always available', () => {
  const actions = Object.entries(ACTIONS)
  const shadowing = actions.filter(([, { keys = [] }], index) =>
    actions.slice(index + 1).some(([, later]) => later.keys?.some((key) => keys.includes(key))),
  )
  expect(shadowing.map(([name]) => name)).toContain('removeLastPoint')
  expect(shadowing.filter(([, action]) => !action.available)).toEqual([])
})

test('every action is in exactly one menu', () => {
  expect(Object.values(MENUS).flatMap(actionsIn).sort()).toEqual(Object.keys(ACTIONS).sort())
})

test('no key is claimed by two tools', () => {
  const keys = Object.values(TOOLS).flatMap((tool) => tool.keys)
  expect(keys).toEqual([...new Set(keys)])
})

test('the manual lists the registry’s shortcuts', async () => {
  const tables = shortcutGroups(() => true).map(([title, shortcuts]) => {
    const rows = shortcuts.map(([label, keys]) => `| ${label} | ${keys.map((key) => `\`${key}\``).join(' or ')} |`)
    return [`## ${title}\n`, '| to | press |', '| - | - |', ...rows].join('\n')
  })
  const page = [
    '# Keyboard shortcuts',
    '<!-- `npm run docs` writes this page from the action registry. -->',
    'On a Mac, Ctrl is Cmd. In the editor, `?` shows this list, and `Ctrl+K` finds any command by its name.\nTab, Home, Enter and the arrows work while the view has the focus, which follows the pointer. Shift+Tab leaves it.',
    ...tables,
  ].join('\n\n')
  await expect(await format(page, { parser: 'markdown' })).toMatchFileSnapshot('../../../../docs/manual/keyboard.md')
})
