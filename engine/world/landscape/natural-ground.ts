import { MAX_WALKABLE_RISE } from '../footing'
import type { Landscape } from './landscape'
import { lowlandGround, patchNoise } from './lowland'
import type { Style } from './recipe'

/** Heights in metres at which the ground changes. */
export interface Belts {
  beach: number
  treeLine: number
  snowLine: number
  /** Above this, snow lies even on what is too steep to walk. */
  iceLine?: number
}

/** Sand, then the lowland's ground types, then rock and snow. What is too steep to walk looks it. */
export function naturalGround(seed: number, belts: Belts, style: Style): Landscape['ground'] {
  const { beach, treeLine, snowLine, iceLine = Infinity } = belts
  const noise = patchNoise(seed, 0, style.featureSize)
  const lowland = lowlandGround(seed, style)
  const [sand, rock, snow] = ['sand', 'rock', 'snow'].map((id) => style.catalog.get(id)?.code)
  const raggedness = (snowLine - treeLine) * 0.5

  function belt(x: number, y: number, height: number, rise: number): number | undefined {
    const steep = rise * 1000 > MAX_WALKABLE_RISE
    if (!steep && height > beach + 0.4 && height < treeLine - raggedness) return undefined
    const patch = noise(x, y)
    if (height < beach + patch * 0.4) return sand
    const ragged = height + patch * raggedness
    if (ragged > (steep ? iceLine : snowLine)) return snow
    return steep || ragged > treeLine ? rock : undefined
  }
  return (x, y, height, rise) => belt(x, y, height, rise) ?? lowland(x, y)
}
