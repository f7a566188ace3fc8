import { clamp } from '../coordinates'
import type { Landscape } from './landscape'
import { naturalGround } from './natural-ground'
import { DEFAULT_STYLE, type Origin, type Style } from './recipe'

/** Raw samples, north row first. */
export interface Heightmap {
  columns: number
  rows: number
  samples: Uint16Array
  /** The highest sample that the file could hold. */
  fullScale: number
}

/** The metres of an image's lowest and highest possible sample. */
export interface HeightRange {
  min: number
  max: number
}

export const DEFAULT_HEIGHT_RANGE: HeightRange = { min: 0, max: 70 }

type Imported = NonNullable<Origin['imported']>

function groundOf({ lowest, span }: Imported, style: Style): Landscape['ground'] {
  const relief = Math.max(span, 30)
  return naturalGround(0, { beach: -Infinity, treeLine: lowest + relief * 0.5, snowLine: lowest + relief * 0.6 }, style)
}

/** One sample becomes one corner, and north stays north. */
export function elevationLandscape(
  columns: number,
  rows: number,
  samples: ArrayLike<number>,
  metres = (sample: number): number => sample,
): Landscape & { imported: Imported } {
  let [least, most] = [Infinity, -Infinity]
  for (let index = 0; index < samples.length; index++) {
    least = Math.min(least, samples[index])
    most = Math.max(most, samples[index])
  }
  const imported = { lowest: metres(least), span: metres(most) - metres(least) }
  return {
    bounds: { x: 0, y: 0, width: Math.max(1, columns - 1), height: Math.max(1, rows - 1) },
    height: (x, y) => metres(samples[(rows - 1 - clamp(y, 0, rows - 1)) * columns + clamp(x, 0, columns - 1)]),
    ground: groundOf(imported, DEFAULT_STYLE),
    imported,
  }
}

/** Lifts generated land to a heightmap's level, and covers it as that is covered. */
export function landAroundHeightmap({ bounds, height }: Landscape, imported: Imported, style: Style): Landscape {
  const scale = clamp(imported.span / 70, 0, 1)
  return { bounds, height: (x, y) => imported.lowest + height(x, y) * scale, ground: groundOf(imported, style) }
}
