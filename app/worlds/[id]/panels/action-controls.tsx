import type { LucideIcon } from 'lucide-react'
import { Fragment, useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Menu, MenuItem, MenuSeparator, SubMenu } from '@/app/ui/menu'
import { Tip } from '@/app/ui/tip'
import { ACTIONS, isAllowed, isAvailable, runAction, type ActionName, type EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { actionsIn, MENUS, type MenuEntry } from '../editor/menus'

export const ICON_BUTTON =
  'grid size-8 shrink-0 place-items-center rounded-md text-muted transition-colors enabled:hover:bg-hover enabled:hover:text-ink disabled:opacity-35 aria-pressed:bg-accent! aria-pressed:text-on-accent!'

interface ActionButtonProps {
  editor: Editor
  name: ActionName
  icon: LucideIcon
  /** Said after the action's label, such as what an undo would take back. */
  detail?: string
  side?: 'left' | 'right' | 'bottom'
}

export function ActionButton({ editor, name, icon: Icon, detail, side }: ActionButtonProps): ReactNode {
  const action: EditorAction = ACTIONS[name]
  return (
    <Tip text={detail ? `${action.label}: ${detail}` : action.label} keys={action.keys?.[0]} side={side}>
      <button
        type="button"
        aria-label={action.label}
        aria-pressed={action.checked?.(editor)}
        disabled={!isAvailable(action, editor)}
        onClick={() => runAction(action, editor)}
        className={ICON_BUTTON}
      >
        <Icon size={16} />
      </button>
    </Tip>
  )
}

/** With the action's own label, unless it is given a shorter one. */
export function ActionTextButton({
  editor,
  name,
  icon,
  children,
}: {
  editor: Editor
  name: ActionName
  icon?: LucideIcon
  children?: ReactNode
}): ReactNode {
  const action: EditorAction = ACTIONS[name]
  return (
    isAllowed(action, editor) && (
      <Button
        icon={icon}
        className="min-w-0 flex-1 px-2!"
        disabled={!isAvailable(action, editor)}
        onClick={() => runAction(action, editor)}
      >
        {children ?? action.label}
      </Button>
    )
  )
}

/** While one menu is open, pointing at another opens that, as in any menu bar. */
export function MenuBar({ editor }: { editor: Editor }): ReactNode {
  const [open, setOpen] = useState<string>()
  return (
    <nav aria-label="Menus" className="flex max-md:hidden">
      {Object.entries(MENUS).map(([label, sections]) => (
        <Menu
          key={label}
          open={open === label}
          onOpen={() => setOpen(label)}
          onClose={() => setOpen((now) => (now === label ? undefined : now))}
          trigger={
            <Button
              look="quiet"
              className="px-2! data-[state=open]:bg-hover data-[state=open]:text-ink"
              onPointerEnter={({ pointerType }) => open && pointerType === 'mouse' && setOpen(label)}
            >
              {label}
            </Button>
          }
        >
          <MenuSections editor={editor} sections={sections} />
        </Menu>
      ))}
    </nav>
  )
}

/** A reviewer is not shown what a reviewer can never use. */
export function MenuSections({ editor, sections }: { editor: Editor; sections: MenuEntry[][] }): ReactNode {
  const offered = (entry: MenuEntry): boolean => actionsIn([[entry]]).some((name) => isAllowed(ACTIONS[name], editor))
  function item(entry: MenuEntry): ReactNode {
    if (typeof entry !== 'string')
      return (
        <SubMenu key={entry.label} label={entry.label}>
          <MenuSections editor={editor} sections={entry.sections} />
        </SubMenu>
      )
    const action: EditorAction = ACTIONS[entry]
    return (
      <MenuItem
        key={entry}
        label={action.label}
        keys={action.keys?.[0]}
        checked={action.checked?.(editor)}
        disabled={!isAvailable(action, editor)}
        onSelect={() => runAction(action, editor)}
      />
    )
  }
  return sections
    .map((entries) => entries.filter(offered))
    .filter((entries) => entries.length > 0)
    .map((entries, index) => (
      <Fragment key={index}>
        {index > 0 && <MenuSeparator />}
        {entries.map(item)}
      </Fragment>
    ))
}
