import { createNoise2D } from 'simplex-noise'
import type { Box } from '../coordinates'
import { seededRandom } from '../random'
import { smoothstep } from '../smoothstep'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { extraKeep, layeredNoise, ridgedNoise } from './noise'
import { DEFAULT_STYLE } from './recipe'

const SEA_FLOOR = -7

/** Beaches and rolling lowland around a gentle middle, with a ridge of mountains to the north. */
export function islandLandscape(bounds: Box, seed: number, style = DEFAULT_STYLE): Landscape {
  const { relief, featureSize } = style
  const rough = extraKeep(style.roughness)
  const noise = createNoise2D(seededRandom(seed))
  const size = Math.min(bounds.width, bounds.height)
  const peak = Math.min(size * 0.115, 220)
  const ridgeSpacing = Math.min(size * 0.44, 800) * featureSize
  const hillSpacing = 64 * featureSize
  const beltScale = Math.max(1, relief)
  return {
    bounds,
    waterLevel: 0,
    ground: naturalGround(
      seed,
      { beach: 0.9, treeLine: (5 + peak * 0.45) * beltScale, snowLine: (5 + peak * 0.62) * beltScale },
      style,
    ),
    height(x, y) {
      const east = (2 * (x - bounds.x)) / bounds.width - 1
      const north = (2 * (y - bounds.y)) / bounds.height - 1
      const fromMiddle = Math.sqrt(east * east + north * north)
      const inland =
        0.74 -
        fromMiddle +
        layeredNoise(noise, east * 1.5, north * 1.5, 4, 0.5 + rough) * 0.3 * smoothstep(1.1, 0.7, fromMiddle)
      const ripples = noise(x / 9, y / 9) * 0.1
      if (inland < 0) return SEA_FLOOR * smoothstep(0.04, -0.24, inland) + ripples + 0.39
      const shore = smoothstep(0, 0.16, inland)
      const hills =
        (layeredNoise(noise, x / hillSpacing + 100, y / hillSpacing, 3, 0.5 + rough) + 0.6) *
        3.2 *
        smoothstep(0.04, 0.3, inland)
      const ridges = ridgedNoise(noise, x / ridgeSpacing - 100, y / ridgeSpacing, rough)
      const highland = smoothstep(-0.04, 0.5, north + east * 0.2) * smoothstep(0.02, 0.4, inland)
      return shore * 2.2 + hills * relief + peak * highland * ridges * relief + ripples
    },
  }
}
