import type { Ground } from './catalog'

const ground = (name: string, code: number, colour: string, pattern: string): Ground => ({
  name,
  code,
  colour,
  texture: { colour: `builtin:${pattern}`, repeat: 4 },
})

export const BUILTIN_GROUNDS = {
  grass: ground('Grass', 0, '#7fae54', 'grass'),
  meadow: ground('Meadow', 1, '#a0b95a', 'meadow'),
  'forest-floor': ground('Forest floor', 2, '#5d8f4b', 'leaves'),
  dirt: ground('Dirt', 3, '#a8825a', 'soil'),
  sand: ground('Sand', 4, '#e6d29c', 'ripples'),
  rock: ground('Rock', 5, '#8b8783', 'slabs'),
  snow: ground('Snow', 6, '#e9eef4', 'drifts'),
  cobbles: ground('Cobbles', 7, '#a39c90', 'cobbles'),
  mud: ground('Mud', 8, '#6d563f', 'soil'),
  field: ground('Field', 9, '#a98447', 'furrows'),
}
