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
  /** A finger's, which counts as the left button. */
  touch?: boolean
}

/** What a person does in a pane, in CSS pixels from its top-left. */
export type PaneInput =
  | ({ type: 'down' | 'up'; button: PointerButton } & Place & Modifiers)
  /** `hold` is a finger that has stayed where it went down. */
  | ({ type: 'move' | 'hold' } & Place & Modifiers)
  | ({ type: 'wheel'; x: number; y: number; deltaX: number; deltaY: number; swipe?: boolean } & Modifiers)
  /** `swipe`, above, is for two fingers on a trackpad. `code` is the key's place on the keyboard, such as `KeyW`. */
  | ({ type: 'key'; code: string; down: boolean } & Partial<Modifiers>)
  /** Two fingers: their middle has come to this place by `deltaX` and `deltaY`, and the gap between them has grown by `spread` times. */
  | ({ type: 'pinch'; x: number; y: number; deltaX: number; deltaY: number; spread: number } & Modifiers)
  /** The pointer has left, or the pane has lost the keyboard, or a finger's press has been called off. */
  | { type: 'leave' | 'blur' }
