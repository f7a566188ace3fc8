import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'

/** What a `Popover.Root` opens. */
export function PopoverPanel({ className, ...rest }: Popover.PopoverContentProps): ReactNode {
  return (
    <Popover.Portal>
      <Popover.Content
        sideOffset={6}
        collisionPadding={8}
        className={`z-50 max-w-[calc(100vw-1rem)] animate-appear floating outline-none ${className}`}
        {...rest}
      />
    </Popover.Portal>
  )
}
