/** The last three are numbers that float up and fade, which takes `FLOAT_SECONDS`. */
export type GameLook = 'plate' | 'speech' | 'action' | 'harm' | 'heal' | 'block'

export const FLOAT_SECONDS = 1.1

/** Text for the page to lay over a pane, centred above a point in CSS pixels. */
export interface Label {
  key: string
  text: string
  x: number
  y: number
  /** With one it is a name tag in that colour; without, plain text. */
  colour?: string
  /** Below the point and to its right, clear of a pointer there. */
  beside?: boolean
  /** One of the game's own looks. A label keeps the one that it first had. */
  look?: GameLook
  /** Of a `plate` or an `action`: the colour of its text and its bar. */
  ink?: string
  /** Of a `plate`: the share of its hit points that are left, shown as a bar under the text. */
  health?: number
  /** Of a `plate`: a mark over it, for one who has something to say. */
  talks?: boolean
}
