import { useEffect, useRef, type ReactNode } from 'react'
import type { Stage } from './stage'

/** Fills its positioned parent with the stage's canvas. */
export function StageSlot({ stage }: { stage: Stage }): ReactNode {
  const slot = useRef<HTMLDivElement>(null)
  useEffect(() => {
    slot.current!.append(stage.element)
    stage.canvas.focus()
    return () => stage.element.remove()
  }, [stage])
  return <div ref={slot} />
}
