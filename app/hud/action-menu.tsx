import { DropdownMenu } from 'radix-ui'
import { useId, useRef, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { Interaction } from '@/engine/view/game-view'
import { useHud } from './hud'

/** Beside a point or a box, in pixels of the window. */
export interface OpenMenu {
  x: number
  y: number
  width?: number
  height?: number
  label: string
  heading?: ReactNode
  interactions: Interaction[]
}

/** What can be done with an item, or with whatever is under the pointer. */
export function ActionMenu({ menu, onClose }: { menu: OpenMenu; onClose(): void }): ReactNode {
  const { x, y, width = 0, height = 0, label, heading, interactions } = menu
  const { focusWorld } = useHud()
  const headingId = useId()
  const [opener] = useState(document.activeElement)
  // The release of the press that opened it may land on the backdrop too, and must not close it.
  const pressed = useRef(false)
  const dismiss = (): void => void (pressed.current && onClose())
  return createPortal(
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      {/* It takes the whole of the click that dismisses the menu, so that none of it reaches the world. */}
      <div
        className="fixed inset-0 z-40 touch-none"
        onPointerDown={() => (pressed.current = true)}
        onClick={dismiss}
        onAuxClick={dismiss}
      />
      <DropdownMenu.Trigger
        aria-label={label}
        tabIndex={-1}
        className="pointer-events-none fixed"
        style={{ left: x, top: y, width, height }}
      />
      <DropdownMenu.Content
        loop
        align="start"
        sideOffset={8}
        collisionPadding={8}
        aria-describedby={heading ? headingId : undefined}
        onInteractOutside={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => {
          event.preventDefault()
          if (opener instanceof HTMLButtonElement && opener.isConnected) opener.focus()
          else focusWorld()
        }}
        className={`z-50 max-h-(--radix-dropdown-menu-content-available-height) animate-appear overflow-y-auto floating p-1 outline-none select-none ${heading ? 'w-52' : 'max-w-72 min-w-40'}`}
      >
        {heading && (
          <DropdownMenu.Label id={headingId} className="border-line p-1.5 pb-2 not-last:mb-1 not-last:border-b">
            {heading}
          </DropdownMenu.Label>
        )}
        {interactions.map(({ verb, name, run }, index) => (
          <DropdownMenu.Item
            key={index}
            onSelect={() => run()}
            className="cursor-pointer truncate rounded px-1.5 leading-7.5 outline-none data-highlighted:bg-hover pointer-coarse:leading-11"
          >
            {verb} {name && <span className="font-medium text-accent">{name}</span>}
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>,
    document.body,
  )
}
