export interface Modifiers {
  shift: boolean
  /** Ctrl, or Cmd on a Mac. */
  ctrl: boolean
  alt: boolean
}

export type PointerButton = 'left' | 'middle' | 'right'

/** What a person does in a pane, in CSS pixels from its top-left. */
export type PaneInput =
  | ({ type: 'down' | 'up'; button: PointerButton; x: number; y: number } & Modifiers)
  | ({ type: 'move'; x: number; y: number } & Modifiers)
  | ({ type: 'wheel'; x: number; y: number; deltaX: number; deltaY: number } & Modifiers)
  /** `code` is the key's place on the keyboard, such as `KeyW`. */
  | { type: 'key'; code: string; down: boolean }
  /** The pointer has left, or the pane has lost the keyboard. */
  | { type: 'leave' | 'blur' }
