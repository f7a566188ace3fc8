export interface Modifiers {
  shift: boolean
  /** Ctrl, or Cmd on a Mac. */
  ctrl: boolean
  alt: boolean
}

export type PointerButton = 'left' | 'middle' | 'right'

interface Place {
  x: number
  y: number
  /** A pen's, from 0 to 1. */
  pressure?: number
}

/** What a person does in a pane, in CSS pixels from its top-left. */
export type PaneInput =
  | ({ type: 'down' | 'up'; button: PointerButton } & Place & Modifiers)
  | ({ type: 'move' } & Place & Modifiers)
  | ({ type: 'wheel'; x: number; y: number; deltaX: number; deltaY: number; swipe?: boolean } & Modifiers)
  /** `swipe`, above, is for two fingers on a trackpad. `code` is the key's place on the keyboard, such as `KeyW`. */
  | { type: 'key'; code: string; down: boolean }
  /** The pointer has left, or the pane has lost the keyboard. */
  | { type: 'leave' | 'blur' }
