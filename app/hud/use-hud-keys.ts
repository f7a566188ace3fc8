import { useEffectEvent, useLayoutEffect, type KeyboardEventHandler, type RefObject } from 'react'
import { shortcutOf } from '@/engine/tools/action'
import { isTyping, modifiersOf } from '../stage/pane-input'
import type { HudPane } from './play-hud'

/** By shortcut. One that is undefined is left to the game and the editor. */
export type KeyBindings = Record<string, (() => void) | undefined>

/** Takes its keys before the game and the editor see them. Returns the handler that keeps all others inside the interface. */
export function useHudKeys(
  root: RefObject<HTMLElement | null>,
  pane: HudPane | undefined,
  bindings: (onControl: boolean) => KeyBindings,
): KeyboardEventHandler {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const element = root.current!
    const played = !pane || element.matches(':focus-within') || pane.isPlayed(element.matches(':hover'))
    if (!played || isTyping()) return
    // Some layouts need Shift for a digit.
    const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key ?? ''
    const onControl = !(event.target instanceof HTMLCanvasElement || event.target === document.body)
    const run = bindings(onControl)[shortcutOf({ key, code: event.code ?? '', ...modifiersOf(event) })]
    if (!run) return
    event.preventDefault()
    event.stopPropagation()
    if (!event.repeat) run()
  })
  // A plain effect would end later than the root does, and a key could come in between.
  useLayoutEffect(() => {
    addEventListener('keydown', onKey, true)
    return () => removeEventListener('keydown', onKey, true)
  }, [])
  return (event) => event.stopPropagation()
}
