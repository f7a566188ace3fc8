import type { Workbench } from './workbench'

/** Something that a person can ask for. Menus, buttons, shortcuts and the shortcut sheet all come from these. */
export interface Action<Context> {
  label: string
  /** Such as `Ctrl+Shift+Z`, where Ctrl is Cmd on a Mac. The first is the one that is shown. Of two that share a key, the first that is available has it. */
  keys?: string[]
  /** Reviewers may use it. */
  forReviewers?: boolean
  /** Who is offered it, where that is not a matter of being able to edit. */
  allowed?(context: Context): boolean
  available?(context: Context): boolean
  /** For a toggle or a choice. */
  checked?(context: Context): boolean
  run(context: Context): void
}

export type EditAction = Action<{ workbench: Workbench }>

export interface KeyPress {
  /** As `KeyboardEvent.key` and `.code` have them. */
  key: string
  code: string
  ctrl: boolean
  shift: boolean
  alt: boolean
}

const PUNCTUATION: Record<string, string> = { BracketLeft: '[', BracketRight: ']', Comma: ',', Period: '.' }

/** In the form of `Action.keys`. */
export function shortcutOf({ key, code, ctrl, shift, alt }: KeyPress): string {
  // On a layout with no Latin letters, a shortcut is on the key in its place.
  const inItsPlace = code.startsWith('Key') ? code.slice(3) : PUNCTUATION[code]
  const latin = (/^[^ -~]$/.test(key) && inItsPlace) || key
  const name = latin.length === 1 ? latin.toUpperCase() : latin
  // Which modifiers it takes to type a symbol depends on the layout.
  const symbol = /^[^A-Z]$/.test(name)
  return [ctrl && !(symbol && alt) && 'Ctrl', alt && !symbol && 'Alt', shift && !symbol && 'Shift', name]
    .filter(Boolean)
    .join('+')
}
