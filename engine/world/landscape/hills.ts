import { createNoise2D } from 'simplex-noise'
import type { Box } from '../coordinates'
import { seededRandom } from '../random'
import { smoothstep } from '../smoothstep'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { extraKeep, layeredNoise, ridgedNoise } from './noise'
import { DEFAULT_STYLE } from './recipe'

/** Dry, rolling country with a range of crags here and there. It does not depend on its bounds. */
export function hillsLandscape(bounds: Box, seed: number, style = DEFAULT_STYLE): Landscape {
  const { relief, featureSize } = style
  const rough = extraKeep(style.roughness)
  const noise = createNoise2D(seededRandom(seed))
  const beltScale = Math.max(1, relief)
  return {
    bounds,
    ground: naturalGround(seed, { beach: -Infinity, treeLine: 44 * beltScale, snowLine: 56 * beltScale }, style),
    height(east, north) {
      const x = east / featureSize
      const y = north / featureSize
      const rolling = (layeredNoise(noise, x / 150, y / 150, 4, 0.45 + rough) + 1) * 11
      const range = smoothstep(0.3, 0.95, noise(x / 620 + 40, y / 620))
      const crags = range > 0 ? 52 * range * ridgedNoise(noise, x / 190 - 100, y / 190, rough) : 0
      return (rolling + crags) * relief
    },
  }
}
