import { useEffect, useRef, type DOMAttributes } from 'react'

const LONG_PRESS_MS = 450

type Press = (element: HTMLElement) => void

/** A click, and the ways to ask for a menu: a right click, the menu key, Shift+Enter, and a long press, which iOS does not report. */
export function usePresses(onClick: Press, onMenu: Press): DOMAttributes<HTMLElement> {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  const heldLong = useRef(false)
  const letGo = (): void => clearTimeout(timer.current)
  useEffect(() => () => clearTimeout(timer.current), [])
  return {
    onPointerDown({ pointerType, currentTarget }) {
      letGo()
      heldLong.current = false
      if (pointerType === 'mouse') return
      timer.current = setTimeout(() => {
        heldLong.current = true
        onMenu(currentTarget)
      }, LONG_PRESS_MS)
    },
    onPointerUp: letGo,
    onPointerCancel: letGo,
    onPointerLeave: letGo,
    onClick({ currentTarget, detail }) {
      if (!heldLong.current || detail === 0) onClick(currentTarget)
    },
    onContextMenu({ currentTarget }) {
      letGo()
      onMenu(currentTarget)
    },
    onKeyDown(event) {
      if (event.key !== 'Enter' || !event.shiftKey) return
      event.preventDefault()
      onMenu(event.currentTarget)
    },
  }
}
