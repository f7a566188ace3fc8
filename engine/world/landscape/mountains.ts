import { createNoise2D } from 'simplex-noise'
import type { Box } from '../coordinates'
import { seededRandom } from '../random'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { extraKeep, layeredNoise } from './noise'
import type { Style } from './recipe'

const VALLEY_SPACING = 520
const PEAK = 112

/** Snowy ranges between green valleys that join up. It does not depend on its bounds. */
export function mountainsLandscape(bounds: Box, seed: number, style: Style): Landscape {
  const noise = createNoise2D(seededRandom(seed))
  const { relief, featureSize } = style
  const keep = 0.46 + extraKeep(style.roughness)
  const beltScale = Math.max(1, relief)

  /** From 0 to about 1. Finer ridges grow only on coarser ones, so spurs branch and the hollows stay smooth. */
  function ridges(x: number, y: number): number {
    let sum = 0
    for (let octave = 0, scale = 1, strength = 1 - keep; octave < 5; octave++, scale *= 2.1) {
      const crossing = noise(x * scale + octave * 31, y * scale - 57)
      const crest = 1.05 - Math.sqrt(crossing * crossing + 0.003)
      sum += crest * crest * strength
      strength *= keep * (0.55 + 0.55 * crest)
    }
    return sum
  }

  return {
    bounds,
    ground: naturalGround(
      seed,
      { beach: -Infinity, treeLine: 36 * beltScale, snowLine: 50 * beltScale, iceLine: 54 * beltScale },
      style,
    ),
    height(east, north) {
      const x = east / featureSize
      const y = north / featureSize
      const u = (x + layeredNoise(noise, x / 150 + 9, y / 150, 3, 0.36) * 34) / VALLEY_SPACING
      const v = (y + layeredNoise(noise, x / 150, y / 150 + 23, 3, 0.36) * 34) / VALLEY_SPACING
      // A valley runs wherever a noise crosses zero. Those of one noise never meet, so a second one cuts across them.
      const massif = flank(noise(u + 0.37, v + 70.61)) * flank(noise(u * 0.8 - 40.3, v * 0.8 + 0.43))
      const floor = (layeredNoise(noise, x / 130 + 200, y / 130, 3, 0.4) + 1) * 4
      if (massif === 0) return floor * relief
      // High country and foothills take turns over kilometres, so a large world is not the same all over.
      const peak = PEAK * (1 + 0.35 * noise(x / 2600, y / 2600))
      return (floor + peak * massif * (0.3 + 0.8 * ridges(x / 170, y / 170))) * relief
    },
  }
}

/** From 0 on a valley's floor to about 1 far from it. It never levels off, which would make a plateau. */
function flank(crossing: number): number {
  const away = Math.max(0, Math.abs(crossing) - 0.015)
  const eased = (away * away) / (away + 0.07)
  return (1.7 * eased) / (eased + 0.5)
}
