import type { Rgb } from '../world/colour'
import { seededRandom } from '../world/random'
import type { Pixels } from '../world/texture'

const SIDE = 128
/** A pattern is grey, about this value, and takes its colour from the ground that uses it. */
export const PATTERN_MEAN = 128

/** How much lighter a point is, in bytes. Both coordinates run from 0 to 1, and it tiles. */
type Pattern = (u: number, v: number) => number | Rgb

interface Nearest {
  /** In cells. */
  distance: number
  /** To the border with the next point's patch. */
  toBorder: number
  east: number
  south: number
  /** From 0 to 1, the same over the whole patch. */
  trait: number
}

/** One point strewn in each cell of a grid that wraps, and a way to find the nearest. */
function strew(cells: number, seed: number, scatter = 0.8): (u: number, v: number) => Nearest {
  const random = seededRandom(seed)
  const offset = (): number => 0.5 + (random() - 0.5) * scatter
  const points = Array.from({ length: cells * cells }, () => ({ x: offset(), y: offset(), trait: random() }))
  return (u, v) => {
    const nearest = { distance: 9, toBorder: 9, east: 0, south: 0, trait: 0 }
    let second = 9
    for (let around = 0; around < 9; around++) {
      const column = Math.floor(u * cells) + (around % 3) - 1
      const row = Math.floor(v * cells) + Math.floor(around / 3) - 1
      const { x, y, trait } = points[((row + cells) % cells) * cells + ((column + cells) % cells)]
      const east = u * cells - column - x
      const south = v * cells - row - y
      const distance = Math.sqrt(east * east + south * south)
      second = Math.min(second, Math.max(distance, nearest.distance))
      if (distance < nearest.distance) Object.assign(nearest, { distance, east, south, trait })
    }
    nearest.toBorder = (second - nearest.distance) / 2
    return nearest
  }
}

const within = (value: number, limit: number, softness: number): number =>
  Math.max(0, Math.min(1, (limit - value) / softness + 0.5))
const wave = (turns: number): number => Math.sin(turns * 2 * Math.PI)
const warm = (light: number): Rgb => [light * 1.15, light, light * 0.5]

function turf(seed: number): (u: number, v: number) => number {
  const patches = strew(7, seed)
  const tufts = strew(13, seed + 1)
  return (u, v) => {
    const { east, south, trait } = tufts(u, v)
    const blade = within(Math.hypot((east + south * (trait - 0.5)) * 2.4, south), 0.27, 0.2)
    return (patches(u, v).trait - 0.5) * 7 + blade * (trait > 0.6 ? 11 : trait < 0.3 ? -10 : 0)
  }
}

const PATTERNS: Record<string, () => Pattern> = {
  grass() {
    const blades = turf(1)
    return (u, v) => warm(blades(u, v))
  },
  meadow() {
    const blades = turf(3)
    const blooms = strew(8, 5)
    return (u, v) => {
      const { distance, trait } = blooms(u, v)
      const bloom = trait > 0.55 ? within(distance, 0.08, 0.06) : 0
      return bloom > 0 ? [70 * bloom, 50 * bloom, (trait > 0.8 ? 120 : 10) * bloom] : warm(blades(u, v))
    }
  },
  leaves() {
    const blades = turf(6)
    const litter = strew(10, 8)
    return (u, v) => {
      const { east, south, trait } = litter(u, v)
      const leaf =
        trait > 0.62 ? within(Math.hypot(east + south, (east - south) * (trait > 0.8 ? 2 : 0.55)), 0.2, 0.12) : 0
      return leaf > 0 ? [34 * leaf, 4 * leaf, -6 * leaf] : warm(blades(u, v))
    }
  },
  soil() {
    const clods = strew(6, 9)
    const stones = strew(11, 10)
    return (u, v) => {
      const { distance, south, trait } = stones(u, v)
      return (
        (clods(u, v).trait - 0.5) * 9 +
        (trait > 0.6 ? within(distance, 0.3 * trait - 0.06, 0.1) * (10 - south * 70) : 0)
      )
    }
  },
  ripples: () => (u, v) => wave(v * 6 + u + wave(u * 2) * 0.16 + wave(u * 3 + v) * 0.1) * 3.2,
  drifts() {
    const banks = strew(4, 11)
    return (u, v) => warm((banks(u, v).trait - 0.5) * 7)
  },
  slabs() {
    const slabs = strew(3, 12, 0.9)
    return (u, v) => {
      const { toBorder, trait } = slabs(u, v)
      return (trait - 0.5) * 13 - within(toBorder, 0.014, 0.025) * 13
    }
  },
  cobbles() {
    const stones = strew(9, 13, 0.6)
    return (u, v) => {
      const { toBorder, south, trait } = stones(u, v)
      const joint = within(toBorder, 0.05, 0.07)
      return warm(((trait - 0.5) * 26 - south * 12) * (1 - joint) - joint * 38)
    }
  },
  furrows() {
    const shoots = strew(16, 14, 0.3)
    return (u, v) => {
      const ridge = wave(v * 8)
      const shoot = ridge > 0.3 ? within(shoots(u, v).distance, 0.24, 0.2) : 0
      return [ridge * 15 - shoot * 34, ridge * 13 + shoot * 18, ridge * 8 - shoot * 6]
    }
  },
}

/** A whole mip chain. A pattern holds differences from a colour, so plain averages are the right ones. */
export function groundPattern(name: string): Pixels[] | undefined {
  if (!Object.hasOwn(PATTERNS, name)) return undefined
  const pattern = PATTERNS[name]()
  let values = new Float32Array(SIDE * SIDE * 4)
  for (let texel = 0; texel < SIDE * SIDE; texel++) {
    const light = pattern(((texel % SIDE) + 0.5) / SIDE, (Math.floor(texel / SIDE) + 0.5) / SIDE)
    values.set(typeof light === 'number' ? [light, light, light] : light, texel * 4)
  }

  const chain = [values]
  for (let side = SIDE / 2; side >= 1; side /= 2) {
    const finer = values
    values = new Float32Array(side * side * 4).map((_, index) => {
      const at = (Math.floor(index / 4 / side) * 4 * side + ((index >> 2) % side) * 2) * 4 + (index & 3)
      return (finer[at] + finer[at + 4] + finer[at + side * 8] + finer[at + side * 8 + 4]) / 4
    })
    chain.push(values)
  }
  const mean = values
  return chain.map((level, index) => ({
    width: SIDE >> index,
    height: SIDE >> index,
    data: Uint8Array.from(level, (value, at) =>
      (at & 3) === 3 ? 255 : Math.round(PATTERN_MEAN + value - mean[at & 3]),
    ),
  }))
}

export const PATTERN_NAMES = Object.keys(PATTERNS)
