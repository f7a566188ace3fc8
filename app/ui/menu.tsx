'use client'

import { Check } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { Keys } from './keys'

export function Menu({
  trigger,
  align = 'start',
  children,
}: {
  trigger: ReactNode
  align?: 'start' | 'end'
  children: ReactNode
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={6}
          className="z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-56 animate-appear overflow-y-auto floating p-1 outline-none"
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
  const className =
    'flex h-7.5 cursor-default items-center gap-2 rounded px-2 outline-none data-disabled:opacity-45 data-highlighted:bg-hover'
  const content = (
    <>
      <Check size={14} className={checked ? 'text-accent' : 'invisible'} />
      <span className="mr-6 flex-1">{label}</span>
      {keys && <Keys keys={keys} />}
    </>
  )
  return checked === undefined ? (
    <DropdownMenu.Item className={className} {...rest}>
      {content}
    </DropdownMenu.Item>
  ) : (
    <DropdownMenu.CheckboxItem className={className} checked={checked} {...rest}>
      {content}
    </DropdownMenu.CheckboxItem>
  )
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="my-1 h-px bg-line" />
}
