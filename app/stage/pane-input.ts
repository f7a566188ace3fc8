import type { Modifiers, PaneInput, PointerButton } from '@/engine/view/input'
import { Touches } from './touches'

const BUTTONS: PointerButton[] = ['left', 'middle', 'right']
const PIXELS_PER_LINE = 32
/** Wheel events that are closer together than this are one movement of the fingers. */
const SWIPE_GAP_MS = 200

export const modifiersOf = (event: MouseEvent | KeyboardEvent): Modifiers => ({
  shift: event.shiftKey,
  ctrl: event.ctrlKey || event.metaKey,
  alt: event.altKey,
})

/** Whether keys are going to something that has its own use for them. */
export function isTyping(): boolean {
  const takesKeys =
    'input:not([type=range],[type=checkbox],[type=radio]), textarea, select, [contenteditable], [role=dialog], [role=menu]'
  return Boolean(document.activeElement?.closest(takesKeys))
}

/** Whether a panel's list or field has the focus only because it was the last thing used. */
export function isDoneTyping(): boolean {
  const focused = document.activeElement
  return Boolean(focused?.matches('select, [data-entered]') && !focused.closest('[role=dialog]'))
}

/** Turns a canvas's events into plain input. `handle` returns true for a key that it has used. */
export function listenForInput(
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  handle: (input: PaneInput) => boolean | void,
): void {
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => canvas.addEventListener(name, listener, { signal, passive: false })
  const place = (event: MouseEvent): { x: number; y: number; pressure?: number } & Modifiers => {
    const { left, top } = canvas.getBoundingClientRect()
    const pressure = event instanceof PointerEvent && event.pointerType === 'pen' ? event.pressure : undefined
    return { x: event.clientX - left, y: event.clientY - top, pressure, ...modifiersOf(event) }
  }

  let held: PointerButton = 'left'
  const touches = new Touches(handle)
  signal.addEventListener('abort', () => touches.close())
  const isTouch = (event: PointerEvent): boolean => event.pointerType === 'touch'
  on('pointerdown', (event) => {
    if (!(event.isPrimary || isTouch(event)) || !BUTTONS[event.button]) return
    canvas.focus({ preventScroll: true })
    canvas.setPointerCapture(event.pointerId)
    if (isTouch(event)) touches.down(event.pointerId, place(event))
    else handle({ type: 'down', button: (held = BUTTONS[event.button]), ...place(event) })
  })
  on('pointermove', (event) => {
    if (isTouch(event)) return touches.move(event.pointerId, place(event))
    if (!event.isPrimary) return
    // Keys follow the pointer into the view, so that Tab works straight after choosing something in a panel.
    if (document.activeElement !== canvas && event.buttons === 0 && (!isTyping() || isDoneTyping()))
      canvas.focus({ preventScroll: true })
    handle({ type: 'move', ...place(event) })
  })
  for (const name of ['pointerup', 'pointercancel'] as const)
    on(name, (event) => {
      if (isTouch(event)) touches.up(event.pointerId, name === 'pointercancel')
      else if (event.isPrimary) handle({ type: 'up', button: held, ...place(event) })
    })
  // Or the browser would follow a tap with a click, on whatever the tap has opened under the finger.
  on('touchend', (event) => event.cancelable && event.preventDefault())
  on('pointerleave', () => handle({ type: 'leave' }))
  on('blur', () => handle({ type: 'blur' }))
  on('contextmenu', (event) => event.preventDefault())
  // Or the middle button would start scrolling the page.
  on('mousedown', (event) => event.button === 1 && event.preventDefault())
  let swipedAt = -Infinity
  on('wheel', (event) => {
    event.preventDefault()
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE
    // Only a trackpad scrolls sideways. Once it has, the rest of that movement is a swipe too, or it would zoom in fits.
    const swipe = event.deltaX !== 0 || event.timeStamp - swipedAt < SWIPE_GAP_MS
    if (swipe) swipedAt = event.timeStamp
    handle({ type: 'wheel', swipe, deltaX: event.deltaX * unit, deltaY: event.deltaY * unit, ...place(event) })
  })
  for (const name of ['keydown', 'keyup'] as const)
    on(
      name,
      (event) =>
        handle({ type: 'key', code: event.code, down: name === 'keydown', ...modifiersOf(event) }) &&
        event.preventDefault(),
    )
}
