export const CHANGE_COLOURS = {
  raised: '#ffa23e',
  lowered: '#4aa8ff',
  repainted: '#c58bff',
  blocked: '#ff4f7b',
  opened: '#3ff0dc',
  added: '#52e27f',
  removed: '#ff6259',
  moved: '#ffdc4d',
  changed: '#8fc2ff',
}

/** A sort of change that the view can show or hide. */
export type Highlight = keyof typeof CHANGE_COLOURS
export const HIGHLIGHTS = Object.keys(CHANGE_COLOURS) as Highlight[]
