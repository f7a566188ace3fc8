import { useEffect, useRef, type ReactNode } from 'react'
import { CloseButton } from './close-button'

interface PanelProps {
  title: string
  /** For one who has come by the keyboard. */
  takesFocus: boolean
  onClose(): void
  children: ReactNode
}

export function Panel({ title, takesFocus, onClose, children }: PanelProps): ReactNode {
  const body = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (takesFocus) body.current!.querySelector<HTMLElement>('[tabindex="0"]')?.focus()
  }, [takesFocus])
  return (
    <section
      aria-label={title}
      className="flex max-h-full min-h-0 max-w-full animate-appear flex-col self-center hud-card [--place:2.75rem] @xl:shrink-0 @xl:self-end short:[--place:var(--target)]"
    >
      <div className="flex items-center justify-between pt-1 pr-1 pl-3 short:p-0 short:pl-2">
        <h2 className="font-semibold">{title}</h2>
        <CloseButton label={`Close the ${title.toLowerCase()}`} onClick={onClose} />
      </div>
      <div ref={body} className="min-h-0 overflow-y-auto overscroll-contain px-2.5 pb-2.5 short:px-1.5 short:pb-1.5">
        {children}
      </div>
    </section>
  )
}
