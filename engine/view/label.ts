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
}
