import { createNoise2D } from 'simplex-noise'
import { BUILTIN_GROUNDS } from '../builtin-grounds'
import { MAX_WALKABLE_RISE } from '../footing'
import { seededRandom } from '../random'
import type { Landscape } from './landscape'

/** Heights in metres at which the ground changes. */
export interface Belts {
  beach: number
  treeLine: number
  snowLine: number
}

/** Sand, then grass and woodland, then rock and snow. What is too steep to walk looks it. */
export function naturalGround(seed: number, { beach, treeLine, snowLine }: Belts): Landscape['ground'] {
  const noise = createNoise2D(seededRandom(seed + 1))
  const { sand, rock, snow, meadow, grass, 'forest-floor': forest } = BUILTIN_GROUNDS
  return (x, y, height, rise) => {
    const patch = noise(x / 46, y / 46) * 0.75 + noise(x / 11, y / 11) * 0.25
    if (height < beach + patch * 0.4) return sand.code
    if (rise * 1000 > MAX_WALKABLE_RISE) return rock.code
    const ragged = height + patch * (snowLine - treeLine) * 0.5
    if (ragged > snowLine) return snow.code
    if (ragged > treeLine) return rock.code
    return patch > 0.22 ? forest.code : patch < -0.34 ? meadow.code : grass.code
  }
}
