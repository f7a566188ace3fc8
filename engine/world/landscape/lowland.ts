import { createNoise2D, type NoiseFunction2D } from 'simplex-noise'
import { seededRandom } from '../random'
import type { Style } from './recipe'

const SAMPLES = 4096

/** Blotches with ragged edges, from about -1 to 1. Each `layer` is unrelated to the others. */
export function patchNoise(seed: number, layer: number, featureSize: number): NoiseFunction2D {
  const noise = createNoise2D(seededRandom(seed + 1 + layer * 7919))
  const [broad, fine] = [46 * featureSize, 11 * featureSize]
  return (x, y) => noise(x / broad, y / broad) * 0.75 + noise(x / fine, y / fine) * 0.25
}

/** The value that a share of the noise lies under. Its values bunch around zero, so this is measured. */
function quantilesOf(noise: NoiseFunction2D): (share: number) => number {
  const random = seededRandom(0)
  const values = Float64Array.from({ length: SAMPLES }, () => noise(random() * 40_000, random() * 40_000)).sort()
  return (share) => (share <= 0 ? -Infinity : (values[Math.round(share * SAMPLES)] ?? Infinity))
}

/**
 * Gives each ground type its weight's share of the land. One takes the peaks of a noise and another its troughs. What
 * they leave goes to the next two, on a new noise, and the rest to the first type. Bands of one noise would make rings.
 */
export function lowlandGround(
  seed: number,
  { grounds, catalog, featureSize }: Style,
): (x: number, y: number) => number {
  const [first, ...others] = grounds.flatMap(({ id, weight }) => {
    const ground = catalog.get(id)
    return ground && weight > 0 ? { code: ground.code, weight } : []
  })
  const layers: ((x: number, y: number) => number | undefined)[] = []
  while (others.length > 0) {
    const left = others.reduce((sum, { weight }) => sum + weight, first.weight)
    const [peaks, troughs] = [others.shift()!, others.shift()]
    const noise = patchNoise(seed, layers.length, featureSize)
    const quantile = quantilesOf(noise)
    const [high, low] = [quantile(1 - peaks.weight / left), quantile((troughs?.weight ?? 0) / left)]
    layers.push((x, y) => {
      const value = noise(x, y)
      return value > high ? peaks.code : value < low ? troughs?.code : undefined
    })
  }
  return (x, y) => {
    for (const layer of layers) {
      const code = layer(x, y)
      if (code !== undefined) return code
    }
    return first?.code ?? 0
  }
}
