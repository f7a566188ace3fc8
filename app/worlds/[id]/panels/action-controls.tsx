import type { LucideIcon } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu'
import { Tip } from '@/app/ui/tip'
import { ACTIONS, isAvailable, type ActionName, type EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'

interface ActionButtonProps {
  editor: Editor
  name: ActionName
  icon: LucideIcon
  /** Said after the action's label, such as what an undo would take back. */
  detail?: string
  side?: 'right' | 'bottom'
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
        onClick={() => action.run(editor)}
        className="grid size-8.5 shrink-0 place-items-center rounded-md text-muted transition-colors enabled:hover:bg-hover enabled:hover:text-ink disabled:opacity-35 aria-pressed:bg-accent! aria-pressed:text-on-accent!"
      >
        <Icon size={17} />
      </button>
    </Tip>
  )
}

export function ActionMenu({
  editor,
  label,
  groups,
}: {
  editor: Editor
  label: string
  groups: ActionName[][]
}): ReactNode {
  return (
    <Menu
      trigger={
        <Button look="quiet" className="px-2.5!">
          {label}
        </Button>
      }
    >
      {groups.map((names, index) => (
        <Fragment key={index}>
          {index > 0 && <MenuSeparator />}
          {names.map((name) => {
            const action: EditorAction = ACTIONS[name]
            return (
              <MenuItem
                key={name}
                label={action.label}
                keys={action.keys?.[0]}
                checked={action.checked?.(editor)}
                disabled={!isAvailable(action, editor)}
                onSelect={() => action.run(editor)}
              />
            )
          })}
        </Fragment>
      ))}
    </Menu>
  )
}
