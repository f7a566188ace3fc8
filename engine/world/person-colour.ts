import { seededRandom, seedFromText } from './random'

const COLOURS = [
  '#f2789f',
  '#f59e5b',
  '#f2cf5b',
  '#5fd3a5',
  '#5bc8f2',
  '#8ea2ff',
  '#c792f5',
  '#ff7b72',
  '#b5e061',
  '#4fe0e0',
]

/** The same for one person wherever they appear. */
export function personColour(id: string): string {
  return COLOURS[Math.floor(seededRandom(seedFromText(id))() * COLOURS.length)]
}
