import { createNoise2D } from 'simplex-noise'
import type { Ground } from '../world/catalog'
import { colourBytes } from '../world/colour'
import { CHUNK_SIZE, chunkBox, chunkKeyAt, clamp, type Box } from '../world/coordinates'
import { seededRandom } from '../world/random'
import type { Terrain } from '../world/terrain'
import { readerFor, type GroundNode } from './ground-samples'

/** A chunk's cells and one more all round, so that colours blend across its border. */
const CELLS = CHUNK_SIZE + 2
export const UNKNOWN_GROUND = '#d63ec8'
const mottle = createNoise2D(seededRandom(7))

export interface GroundColours {
  x: number
  y: number
  size: number
  colours: Uint8Array
  /** For each cell, an index into `grounds`. */
  slots: Uint16Array
  grounds: (Ground | undefined)[]
}

function coveredBox({ key, level }: GroundNode): Box {
  const { x, y } = chunkBox(key)
  return chunkBox(chunkKeyAt(x, y, level))
}

export function sampleGroundCodes(terrain: Terrain, node: GroundNode): Uint16Array {
  const { bounds } = terrain
  const box = coveredBox(node)
  const reader = readerFor(terrain, node)
  const step = 1 << node.level
  const codes = new Uint16Array(CELLS * CELLS)
  // A coarse cell that straddles the west or south edge has its sample outside the world.
  const inside = (value: number, low: number, size: number): number =>
    clamp(value, Math.ceil(low / step) * step, low + size - 1)
  for (let row = -1, index = 0; row <= CHUNK_SIZE; row++) {
    const y = inside(box.y + row * step, bounds.y, bounds.height)
    for (let column = -1; column <= CHUNK_SIZE; column++)
      codes[index++] = reader.read('grounds', inside(box.x + column * step, bounds.x, bounds.width), y)
  }
  return codes
}

/** Broad, faint patches of warmer and cooler colour keep a field of one ground from looking like paper. */
export function groundShade(x: number, y: number): number {
  return mottle(x / 23, y / 23) * 0.028 + mottle(x / 97 + 50, y / 97) * 0.03
}

export function colourGround(
  node: GroundNode,
  codes: Uint16Array,
  groundOf: (code: number) => Ground | undefined,
): GroundColours {
  const box = coveredBox(node)
  const step = 1 << node.level
  const used = [...new Set(codes)]
  const slotOf = new Map(used.map((code, slot) => [code, slot]))
  const grounds = used.map(groundOf)
  const bytes = grounds.map((ground) => colourBytes(ground?.colour ?? UNKNOWN_GROUND))
  const slots = codes.map((code) => slotOf.get(code)!)

  const colours = new Uint8ClampedArray(codes.length * 4)
  slots.forEach((slot, cell) => {
    const crisp = grounds[slot]?.texture?.crisp
    const shade = crisp
      ? 0
      : groundShade(box.x + ((cell % CELLS) - 0.5) * step, box.y + (Math.floor(cell / CELLS) - 0.5) * step)
    colours[cell * 4] = bytes[slot][0] * (1 + shade * 1.4)
    colours[cell * 4 + 1] = bytes[slot][1] * (1 + shade)
    colours[cell * 4 + 2] = bytes[slot][2] * (1 + shade * 0.6)
    colours[cell * 4 + 3] = crisp ? 0 : 255
  })
  return { x: box.x, y: box.y, size: box.width, colours: new Uint8Array(colours.buffer), slots, grounds }
}
