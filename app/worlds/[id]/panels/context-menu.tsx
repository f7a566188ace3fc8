import type { ReactNode } from 'react'
import { Menu } from '@/app/ui/menu'
import { ACTIONS, isAvailable, type ActionName } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { MenuSections } from './action-controls'

const SECTIONS: ActionName[][] = [
  ['add', 'frameSelection', 'rename'],
  ['cut', 'copy', 'paste', 'duplicate', 'delete'],
  ['selectSameKind', 'attach', 'detach', 'makePrefab', 'editPrefab', 'unpackPrefab'],
  ['commentHere', 'restoreSelection', 'playFromHere', 'copyLink'],
]

/** What can be done with the selection, at the place of a right click. */
export function ContextMenu({ editor }: { editor: Editor }): ReactNode {
  const { menuAt } = editor
  return (
    menuAt && (
      <Menu
        key={`${menuAt.x} ${menuAt.y}`}
        open
        side="right"
        onClose={() => editor.openMenu(undefined)}
        trigger={
          <button
            type="button"
            aria-label="Selection"
            tabIndex={-1}
            className="fixed size-0"
            style={{ left: menuAt.x, top: menuAt.y }}
          />
        }
      >
        <MenuSections
          editor={editor}
          sections={SECTIONS.map((names) => names.filter((name) => isAvailable(ACTIONS[name], editor)))}
        />
      </Menu>
    )
  )
}
