'use client'

import { X } from 'lucide-react'
import { Dialog as Primitive } from 'radix-ui'
import type { ReactNode } from 'react'
import { Button } from './button'

interface DialogProps {
  title: string
  description: string
  wide?: boolean | 'very'
  onClose(): void
  children: ReactNode
}

/** Open for as long as it is rendered. A click beside it does not close it, since that would drop what was typed. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps): ReactNode {
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid animate-appear place-items-center overflow-y-auto bg-black/60 p-4">
          <Primitive.Content
            onInteractOutside={(event) => event.preventDefault()}
            className={`relative w-full floating rounded-xl p-6 outline-none ${wide === 'very' ? 'max-w-7xl' : wide ? 'max-w-4xl' : 'max-w-lg'}`}
          >
            <Primitive.Title className="pr-8 text-lg font-semibold wrap-anywhere">{title}</Primitive.Title>
            <Primitive.Description className="mt-0.5 mb-5 text-muted">{description}</Primitive.Description>
            {children}
            <Primitive.Close asChild>
              <Button look="quiet" icon={X} aria-label="Close" className="absolute top-4 right-4 px-2!" />
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  )
}

export function DialogButtons({ onCancel, children }: { onCancel(): void; children: ReactNode }): ReactNode {
  return (
    <div className="mt-1 flex justify-end gap-2">
      <Button onClick={onCancel}>Cancel</Button>
      {children}
    </div>
  )
}
