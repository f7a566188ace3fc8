import type { Ground } from './catalog'

export const BUILTIN_GROUNDS = {
  grass: { name: 'Grass', code: 0, colour: '#7fae54' },
  meadow: { name: 'Meadow', code: 1, colour: '#a4bd5c' },
  'forest-floor': { name: 'Forest floor', code: 2, colour: '#55854a' },
  dirt: { name: 'Dirt', code: 3, colour: '#a8825a' },
  sand: { name: 'Sand', code: 4, colour: '#e6d29c' },
  rock: { name: 'Rock', code: 5, colour: '#8b8783' },
  snow: { name: 'Snow', code: 6, colour: '#eef2f6' },
  cobbles: { name: 'Cobbles', code: 7, colour: '#a9a397' },
  mud: { name: 'Mud', code: 8, colour: '#6d563f' },
  field: { name: 'Field', code: 9, colour: '#c9a653' },
} satisfies Record<string, Ground>
