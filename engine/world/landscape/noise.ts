import type { NoiseFunction2D } from 'simplex-noise'

/** From about -1 to 1. Each octave is twice as fine and `keep` times as strong. */
export function layeredNoise(noise: NoiseFunction2D, x: number, y: number, octaves: number, keep = 0.5): number {
  let sum = 0
  for (let octave = 0, scale = 1, strength = 1 - keep; octave < octaves; octave++, scale *= 2, strength *= keep)
    sum += noise(x * scale + octave * 17, y * scale) * strength
  return sum
}

/** From about 0 to 1, with crests where the noise crosses zero. They are rounded, since a sharp one frays on the grid. */
export function ridgedNoise(noise: NoiseFunction2D, x: number, y: number, rough: number): number {
  const crossing = layeredNoise(noise, x, y, 4, 0.42 + rough)
  const crest = 1.1 - Math.sqrt(crossing * crossing + 0.006) * 1.25
  // Not `** 2`: engines may differ in the last digits of a power.
  return crest * crest
}

/** What a recipe's roughness adds to `keep`: nothing at its default. */
export const extraKeep = (roughness: number): number => (roughness - 0.5) * 0.4
