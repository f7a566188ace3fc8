'use client'

import { Tooltip } from 'radix-ui'
import type { ReactNode } from 'react'
import { Keys } from './keys'

interface TipProps {
  text: string
  keys?: string
  side?: 'left' | 'right' | 'bottom'
  children: ReactNode
}

export function Tip({ text, keys, side = 'bottom', children }: TipProps): ReactNode {
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <Tooltip.Root>
        <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
        <Tooltip.Portal>
          <Tooltip.Content
            side={side}
            sideOffset={8}
            collisionPadding={8}
            className="pointer-events-none z-50 flex max-w-72 animate-appear items-center gap-2 floating px-2.5 py-1.5 text-xs"
          >
            {text}
            {keys && <Keys keys={keys} />}
          </Tooltip.Content>
        </Tooltip.Portal>
      </Tooltip.Root>
    </Tooltip.Provider>
  )
}
