import { createNoise2D, type NoiseFunction2D } from 'simplex-noise'
import type { Box, Point } from '../coordinates'
import { seededRandom } from '../random'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { extraKeep, layeredNoise } from './noise'
import type { Style } from './recipe'

const VALLEY_SPACING = 520
const PEAK = 108
/** The side of a world of the usual size. */
const FIRST_VIEW = 256

/** Snowy ranges between green valleys that join up. It does not depend on its bounds. */
export function mountainsLandscape(bounds: Box, seed: number, style: Style): Landscape {
  const noise = createNoise2D(seededRandom(seed))
  const { relief, featureSize } = style
  const keep = 0.41 + extraKeep(style.roughness)
  const shift = bestView(noise, seed)
  const beltScale = Math.max(1, relief)
  const belts = { beach: -Infinity, treeLine: 36 * beltScale, snowLine: 50 * beltScale, iceLine: 54 * beltScale }
  return {
    bounds,
    ground: naturalGround(seed, belts, style),
    height(east, north) {
      const x = east / featureSize
      const y = north / featureSize
      const floor = (layeredNoise(noise, x / 130 + 200, y / 130, 3, 0.4) + 1) * 4
      const massif = massifAt(noise, x + shift.x, y + shift.y)
      if (massif === 0) return floor * relief
      // High country and foothills take turns over kilometres, so a large world is not the same all over.
      const peak = PEAK * (1 + 0.35 * noise(x / 2600, y / 2600))
      return (floor + peak * massif * (0.36 + 0.7 * ridges(noise, x / 170, y / 170, keep))) * relief
    },
  }
}

/** From 0 on a valley's floor to about 1. */
function massifAt(noise: NoiseFunction2D, x: number, y: number): number {
  const u = (x + layeredNoise(noise, x / 150 + 9, y / 150, 3, 0.36) * 34) / VALLEY_SPACING
  const v = (y + layeredNoise(noise, x / 150, y / 150 + 23, 3, 0.36) * 34) / VALLEY_SPACING
  // A valley runs wherever a noise crosses zero. Those of one noise never meet, so a second one cuts across them.
  return flank(noise(u, v + 70)) * flank(noise(u * 0.8 - 40, v * 0.8))
}

/** It never levels off, which would make a plateau. */
function flank(crossing: number): number {
  const away = Math.max(0, Math.abs(crossing) - 0.015)
  const eased = (away * away) / (away + 0.07)
  return (1.7 * eased) / (eased + 0.5)
}

/** From 0 to about 1. Finer ridges grow mostly on coarser ones, so spurs branch and the hollows stay smooth. */
function ridges(noise: NoiseFunction2D, x: number, y: number, keep: number): number {
  let sum = 0
  for (let octave = 0, scale = 1, strength = 1 - keep; octave < 4; octave++, scale *= 2.1) {
    const crossing = noise(x * scale + octave * 31, y * scale - 57)
    const crest = 1.07 - Math.sqrt(crossing * crossing + 0.005)
    sum += crest * crest * strength
    strength *= keep * (0.55 + 0.55 * crest)
  }
  return sum
}

/** Of many places, the one most like a valley between peaks. Left to chance, a small world may miss either. */
function bestView(noise: NoiseFunction2D, seed: number): Point {
  const random = seededRandom(~seed)
  const views = Array.from({ length: 64 }, () => {
    const [x, y] = [random() * 30_000, random() * 30_000]
    const at = (east: number, north: number): number => massifAt(noise, x + east * FIRST_VIEW, y + north * FIRST_VIEW)
    const sides = at(0.2, 0.8) + at(0.5, 0.85) + at(0.8, 0.8) + at(0.15, 0.45) + at(0.85, 0.45)
    return { x, y, score: sides - 12 * at(0.5, 0.5) - 2 * at(0.5, 0.2) }
  })
  return views.reduce((best, view) => (view.score > best.score ? view : best))
}
