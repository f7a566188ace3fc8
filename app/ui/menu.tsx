'use client'

import { Check, ChevronRight } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { Keys } from './keys'

const CONTENT =
  'z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-56 animate-appear overflow-y-auto floating p-1 outline-none'
const ITEM =
  'flex h-7.5 cursor-default items-center gap-2 rounded px-2 outline-none data-disabled:opacity-45 data-highlighted:bg-hover'

/** The focus may have gone to a field or to the next menu, and giving it back to the trigger would close that. */
function keepFocusThatWasTaken(event: Event): void {
  if (document.activeElement?.closest('input, textarea, [role=menu][data-state=open]')) event.preventDefault()
}

export function Menu({
  trigger,
  align = 'start',
  side,
  open,
  onOpen,
  onClose,
  children,
}: {
  trigger: ReactNode
  align?: 'start' | 'end'
  /** Beside its trigger, a menu can slide up to fit in the window. */
  side?: 'right'
  /** For a menu that something other than its trigger opens. */
  open?: boolean
  onOpen?(): void
  onClose?(): void
  children: ReactNode
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false} open={open} onOpenChange={(now) => (now ? onOpen?.() : onClose?.())}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          side={side}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={keepFocusThatWasTaken}
          className={CONTENT}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

interface MenuItemProps {
  label: string
  keys?: string
  checked?: boolean
  disabled?: boolean
  onSelect(): void
}

export function MenuItem({ label, keys, checked, ...rest }: MenuItemProps): ReactNode {
  const content = (
    <>
      <Check size={14} className={checked ? 'text-accent' : 'invisible'} />
      <span className="mr-6 flex-1">{label}</span>
      {keys && <Keys keys={keys} />}
    </>
  )
  return checked === undefined ? (
    <DropdownMenu.Item className={ITEM} {...rest}>
      {content}
    </DropdownMenu.Item>
  ) : (
    <DropdownMenu.CheckboxItem className={ITEM} checked={checked} {...rest}>
      {content}
    </DropdownMenu.CheckboxItem>
  )
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="my-1 h-px bg-line" />
}

export function SubMenu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className={`${ITEM} pl-7.5 data-[state=open]:bg-hover`}>
        <span className="flex-1">{label}</span>
        <ChevronRight size={14} className="text-muted" />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent sideOffset={6} alignOffset={-5} collisionPadding={8} className={CONTENT}>
          {children}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  )
}
