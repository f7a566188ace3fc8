import { ACTIONS, type EditorAction } from './actions'
import { actionsIn, MENUS } from './menus'

type Shortcut = [label: string, keys: string[]]

/** What the pointer does, which no action can stand for. */
const POINTER: Shortcut[] = [
  ['Zoom to the pointer', ['Scroll']],
  ['Pan', ['Middle-drag']],
  ['Pan, with no middle button', ['Space+Drag']],
  ['Orbit', ['Alt+Drag']],
  ['Look around', ['Right-drag']],
  ['Fly, while looking', ['W+A+S+D']],
  ['Sink and rise, while looking', ['Q+E']],
  ['Smooth, while sculpting', ['Shift+Drag']],
  ['Invert a brush, or do not snap', ['Ctrl+Drag']],
]

/** For the sheet and for the manual. */
export function shortcutGroups(wanted: (action: EditorAction) => boolean): [title: string, shortcuts: Shortcut[]][] {
  const groups = Object.entries(MENUS).map(([title, sections]): [string, Shortcut[]] => {
    const actions = actionsIn(sections).map((name): EditorAction => ACTIONS[name])
    return [
      title,
      actions.filter((action) => action.keys?.length && wanted(action)).map(({ label, keys }) => [label, keys!]),
    ]
  })
  return [['Pointer', POINTER], ...groups.filter(([, shortcuts]) => shortcuts.length > 0)]
}
