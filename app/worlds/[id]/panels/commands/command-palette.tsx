import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { Keys } from '@/app/ui/keys'
import { ACTIONS, isAllowed, isAvailable, runAction, type EditorAction } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { MENUS, type MenuEntry } from '../../editor/menus'
import { Palette, type PaletteItem } from './palette'

export function CommandPalette({ editor }: { editor: Editor }): ReactNode {
  function itemsOf(entry: MenuEntry, group: string): PaletteItem[] {
    if (typeof entry !== 'string') return entry.sections.flat().flatMap((inner) => itemsOf(inner, entry.label))
    const action: EditorAction = ACTIONS[entry]
    if (entry === 'palette' || !isAllowed(action, editor)) return []
    const after = (
      <>
        {action.checked?.(editor) && <Check size={14} aria-label="On" className="text-accent" />}
        {action.keys?.[0] && <Keys keys={action.keys[0]} />}
      </>
    )
    return [
      {
        key: entry,
        label: action.label,
        group,
        after,
        disabled: !isAvailable(action, editor),
        run: () => runAction(action, editor),
      },
    ]
  }
  const people = editor.peers.filter(({ camera, user }) => camera && user.id !== editor.user.id)
  const items = [
    ...Object.entries(MENUS).flatMap(([label, sections]) => itemsOf({ label, sections }, label)),
    ...people.flatMap((peer): PaletteItem[] => [
      {
        key: `jump ${peer.client}`,
        label: `Jump to ${peer.user.name}`,
        group: 'People',
        run: () => editor.following.jumpTo(peer),
      },
      {
        key: `follow ${peer.client}`,
        label: `Follow ${peer.user.name}`,
        group: 'People',
        run: () => editor.following.start(peer),
      },
    ]),
  ]
  return (
    <Palette
      editor={editor}
      title="Find a command"
      nothing="No command matches that. To place something, press Shift+A."
      items={items}
    />
  )
}
