import { useEffect, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react'
import type { Editor } from '../editor/editor'
import { cardPlace } from './card-place'

interface BesidePinProps {
  editor: Editor
  label: string
  header: ReactNode
  children: ReactNode
}

/** A card that keeps beside the active pin, and inside the view. */
export function BesidePin({ editor: { comments }, label, header, children }: BesidePinProps): ReactNode {
  const card = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const element = card.current!
    const view = element.parentElement!
    let pin = comments.pins.active
    function place(): void {
      // While the pin is out of sight, the card stays.
      pin = comments.pins.active ?? pin
      const { x, y } = cardPlace(pin, element.getBoundingClientRect(), view.getBoundingClientRect())
      element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`
    }
    place()
    const observer = new ResizeObserver(place)
    for (const box of [element, view]) observer.observe(box)
    const stop = comments.pins.moved.listen(place)
    return () => (stop(), observer.disconnect())
  }, [comments])
  useEffect(() => {
    if (!card.current!.contains(document.activeElement)) card.current!.focus({ preventScroll: true })
  }, [])
  function onKey(event: KeyboardEvent): void {
    // A dialog that it has opened is elsewhere in the page, but its keys come here too.
    if (event.key !== 'Escape' || !card.current!.contains(event.target as Node)) return
    event.preventDefault()
    comments.dismiss()
  }
  return (
    <div className="@container pointer-events-none absolute inset-0 z-20">
      <div
        ref={card}
        role="region"
        aria-label={label}
        tabIndex={-1}
        onKeyDown={onKey}
        className="pointer-events-auto absolute flex max-h-[min(32rem,100%-1rem)] w-80 animate-appear flex-col floating rounded-xl outline-none @max-md:max-h-[max(15rem,47%)] @max-md:w-[calc(100%-1rem)]"
      >
        <div className="flex h-10 shrink-0 items-center gap-0.5 border-b border-line pr-1.5 pl-3 pointer-coarse:[&>button]:size-9">
          {header}
        </div>
        {children}
      </div>
    </div>
  )
}
