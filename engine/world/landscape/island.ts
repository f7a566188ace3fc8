import { createNoise2D, type NoiseFunction2D } from 'simplex-noise'
import { clamp, type Box } from '../coordinates'
import { seededRandom } from '../random'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'

const SEA_FLOOR = -7

function layeredNoise(noise: NoiseFunction2D, x: number, y: number, octaves: number): number {
  let sum = 0
  for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2)
    sum += noise(x * scale + octave * 17, y * scale) / scale
  return sum / 2
}

function smoothstep(from: number, to: number, value: number): number {
  const along = clamp((value - from) / (to - from), 0, 1)
  return along * along * (3 - 2 * along)
}

/** Beaches and rolling lowland around a gentle middle, with a ridge of mountains to the north. */
export function islandLandscape(bounds: Box, seed: number): Landscape {
  const noise = createNoise2D(seededRandom(seed))
  const size = Math.min(bounds.width, bounds.height)
  const peak = Math.min(size * 0.13, 220)
  const ridgeSpacing = Math.min(size * 0.36, 700)
  return {
    bounds,
    waterLevel: 0,
    ground: naturalGround(seed, { beach: 0.9, treeLine: 5 + peak * 0.5, snowLine: 5 + peak * 0.7 }),
    height(x, y) {
      const east = (2 * (x - bounds.x)) / bounds.width - 1
      const north = (2 * (y - bounds.y)) / bounds.height - 1
      const fromMiddle = Math.sqrt(east * east + north * north)
      const inland =
        0.74 - fromMiddle + layeredNoise(noise, east * 1.5, north * 1.5, 4) * 0.3 * smoothstep(1.1, 0.7, fromMiddle)
      const ripples = noise(x / 9, y / 9) * 0.1
      if (inland < 0) return SEA_FLOOR * smoothstep(0.04, -0.24, inland) + ripples + 0.39
      const shore = smoothstep(0, 0.16, inland)
      const hills = (layeredNoise(noise, x / 64 + 100, y / 64, 3) + 0.6) * 3.2 * smoothstep(0.04, 0.3, inland)
      const ridges = 1 - Math.abs(layeredNoise(noise, x / ridgeSpacing - 100, y / ridgeSpacing, 4)) * 1.7
      const highland = smoothstep(0.02, 0.42, north + east * 0.2) * smoothstep(0.03, 0.36, inland)
      return shore * 2.2 + hills + peak * highland * ridges * ridges + ripples
    },
  }
}
