import { createNoise2D } from 'simplex-noise'
import type { Box } from '../coordinates'
import { seededRandom } from '../random'
import { smoothstep } from '../smoothstep'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { layeredNoise, ridgedNoise } from './noise'

/** Dry, rolling country with a range of crags here and there. It does not depend on its bounds. */
export function hillsLandscape(bounds: Box, seed: number): Landscape {
  const noise = createNoise2D(seededRandom(seed))
  return {
    bounds,
    ground: naturalGround(seed, { beach: -Infinity, treeLine: 44, snowLine: 56 }),
    height(x, y) {
      const rolling = (layeredNoise(noise, x / 150, y / 150, 4, 0.45) + 1) * 11
      const range = smoothstep(0.3, 0.95, noise(x / 620 + 40, y / 620))
      return range > 0 ? rolling + 52 * range * ridgedNoise(noise, x / 190 - 100, y / 190) : rolling
    },
  }
}
