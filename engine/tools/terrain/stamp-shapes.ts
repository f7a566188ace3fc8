import { createNoise2D } from 'simplex-noise'
import { clamp } from '../../world/coordinates'
import { layeredNoise } from '../../world/landscape/noise'
import { seededRandom } from '../../world/random'
import { smoothstep } from '../../world/smoothstep'
import { WHITE, type StampImage } from './stamp-image'

/** For x and y from -1 to 1, east and north of a stamp's centre. */
type Field = (x: number, y: number) => number

export interface StampShape {
  /** 1 at its highest, or -1 at its deepest. */
  relief: Field
  /** 1 in the middle, fading to 0 at the rim. */
  cover: Field
}

const noise = createNoise2D(seededRandom(7))

/** The distance from the centre, with a ragged outline. */
const ragged = (x: number, y: number, roughness: number, grain: number): number =>
  Math.hypot(x, y) * (1 + roughness * layeredNoise(noise, x * grain + 5, y * grain, 3))

const RELIEFS = {
  hill: (x, y) => 1 - smoothstep(0, 0.95, Math.hypot(x, y) * (1 + 0.16 * noise(x * 0.9 + 3, y * 0.9))),
  mountain(x, y) {
    const outward = Math.hypot(x, y)
    // Noise that changes mostly with the bearing makes spurs that run down from the peak.
    const spread = 0.75 / (outward + 0.22)
    const spurs = 1 - Math.abs(layeredNoise(noise, x * spread * 1.3 + 9, y * spread * 1.3, 2, 0.35))
    const crags = 1 - Math.abs(layeredNoise(noise, x * 3 - 20, y * 3, 3))
    return Math.max(0, 1 - outward * (1.75 - 0.75 * spurs)) ** 1.35 * (0.8 + 0.2 * crags)
  },
  mesa(x, y) {
    const outward = ragged(x, y, 0.22, 1.5)
    return 0.62 * (1 - smoothstep(0.46, 0.57, outward)) + 0.38 * clamp((0.95 - outward) / 0.45, 0, 1) ** 2
  },
  crater(x, y) {
    const outward = ragged(x, y, 0.09, 2.2) / 0.58
    const bowl = -1 + 1.55 * outward ** 2.6
    const apron = 0.55 * Math.exp(-3.6 * (outward - 1))
    return bowl + (apron - bowl) * smoothstep(0.92, 1.06, outward)
  },
  dunes(x, y) {
    const wave = x * 2.4 + 0.26 * noise(x * 0.8 + 30, y * 1.2)
    const phase = wave - Math.floor(wave)
    // A long windward back, and a short steep face.
    const dune = phase < 0.7 ? smoothstep(0, 0.7, phase) : 1 - smoothstep(0.7, 1, phase)
    return dune * (0.75 + 0.25 * noise(x * 1.3, y * 1.3 + 50))
  },
} satisfies Record<string, Field>

type StampName = keyof typeof RELIEFS
export const STAMP_NAMES = Object.keys(RELIEFS) as StampName[]

/** Samples, north row first, stretched over an ellipse whose longer axis runs from -1 to 1. */
function shapeOfGrid(width: number, height: number, samples: ArrayLike<number>, peak: number): StampShape {
  const [across, down] = [width, height].map((side) => Math.max(width, height) / side)
  return {
    cover: (x, y) => 1 - smoothstep(0.7, 1, Math.sqrt((x * across) ** 2 + (y * down) ** 2)),
    relief(x, y) {
      const column = clamp((1 + x * across) / 2, 0, 1) * (width - 1)
      const row = clamp((1 - y * down) / 2, 0, 1) * (height - 1)
      const along = (line: number): number => {
        const west = samples[line * width + Math.floor(column)]
        return west + (samples[line * width + Math.ceil(column)] - west) * (column % 1)
      }
      const north = along(Math.floor(row))
      return (north + (along(Math.ceil(row)) - north) * (row % 1)) / peak
    },
  }
}

export const imageShape = ({ width, height, samples }: StampImage): StampShape =>
  shapeOfGrid(width, height, samples, WHITE)

const GRID_SIDE = 129
const sampled = new Map<StampName, StampShape>()

/** Sampled once, since the preview reads all of it at every move of the pointer. */
export function builtInShape(name: StampName): StampShape {
  if (!sampled.has(name)) {
    const place = (step: number): number => (2 * step) / (GRID_SIDE - 1) - 1
    const samples = new Float32Array(GRID_SIDE ** 2).map((_, index) =>
      RELIEFS[name](place(index % GRID_SIDE), -place(Math.floor(index / GRID_SIDE))),
    )
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)
    sampled.set(name, shapeOfGrid(GRID_SIDE, GRID_SIDE, samples, peak))
  }
  return sampled.get(name)!
}
