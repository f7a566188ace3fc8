import { MAX_HEIGHT } from '../world/chunk'
import {
  boxAround,
  chunksIn,
  clamp,
  cornersOf,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../world/coordinates'
import { FULL_WEIGHT, type AddPatch, type BlendPatch, type PaintPatch } from '../world/patch'
import { smoothstep } from '../world/smoothstep'
import { cornerHeight, tileValue, type Terrain } from '../world/terrain'

export const MAX_BRUSH_RADIUS = 250

/** One touch of a round brush. */
export interface Dab extends Point {
  radius: number
}

const SMOOTHING_REACH = 6

/** The chunks that must be loaded before a dab that reads the ground. */
export function chunksUnder(dab: Dab, bounds: Box): ChunkKey[] {
  return chunksIn(intersectBoxes(boxAround(dab, dab.radius + SMOOTHING_REACH), cornersOf(bounds)))
}

/** 1 at the centre, easing to 0 at the rim. */
function falloff(dab: Dab, x: number, y: number): number {
  return 1 - smoothstep(0, dab.radius, Math.sqrt((x - dab.x) ** 2 + (y - dab.y) ** 2))
}

function rasterise<T extends Int32Array | Uint16Array | Uint8Array>(
  Values: new (length: number) => T,
  box: Box,
  value: (x: number, y: number) => number,
): T {
  const values = new Values(box.width * box.height)
  for (let y = box.y, index = 0; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++) values[index++] = value(x, y)
  return values
}

const cornersUnder = (dab: Dab, bounds: Box): Box => intersectBoxes(boxAround(dab, dab.radius), cornersOf(bounds))
const toMillimetres = (metres: number): number => clamp(metres * 1000, -MAX_HEIGHT, MAX_HEIGHT)

/** The centre rises by `metres`. Lowering by as much gives back the very same ground. */
export function raisePatch(dab: Dab, metres: number, bounds: Box): AddPatch {
  const box = cornersUnder(dab, bounds)
  const peak = Math.abs(toMillimetres(metres))
  const deltas = rasterise(Int32Array, box, (x, y) => Math.sign(metres) * Math.round(peak * falloff(dab, x, y)))
  return { kind: 'add', box, deltas }
}

/** With a strength of 1, the inner half of the brush ends up exactly at `metres`. */
export function flattenPatch(dab: Dab, metres: number, strength: number, bounds: Box): BlendPatch {
  const box = cornersUnder(dab, bounds)
  const weight = (x: number, y: number): number =>
    Math.round(FULL_WEIGHT * strength * Math.min(1, 2 * falloff(dab, x, y)))
  const targets = new Int32Array(box.width * box.height).fill(Math.round(toMillimetres(metres)))
  return { kind: 'blend', box, targets, weights: rasterise(Uint16Array, box, weight) }
}

export function smoothPatch(dab: Dab, strength: number, terrain: Terrain): BlendPatch {
  const box = cornersUnder(dab, terrain.bounds)
  const weights = rasterise(Uint16Array, box, (x, y) => Math.round(FULL_WEIGHT * strength * falloff(dab, x, y)))
  // A wide brush averages over more ground, or it would seem to do nothing.
  const reach = clamp(Math.round(dab.radius / 5), 1, SMOOTHING_REACH)
  const span = 2 * reach + 1
  const tall = { ...box, y: box.y - reach, height: box.height + 2 * reach }
  const rowMeans = rasterise(Int32Array, tall, (x, y) => {
    let sum = 0
    for (let east = -reach; east <= reach; east++) sum += cornerHeight(terrain, x + east, y)!
    return Math.round(sum / span)
  })
  const targets = rasterise(Int32Array, box, (x, y) => {
    let sum = 0
    for (let row = 0; row < span; row++) sum += rowMeans[(y - box.y + row) * box.width + x - box.x]
    return Math.round(sum / span)
  })
  return { kind: 'blend', box, targets, weights }
}

/** Undefined where every tile under the brush has that ground already. */
export function paintPatch(dab: Dab, code: number, terrain: Terrain): PaintPatch | undefined {
  const box = intersectBoxes(boxAround(dab, dab.radius), terrain.bounds)
  const under = (x: number, y: number): boolean =>
    Math.hypot(x + 0.5 - dab.x, y + 0.5 - dab.y) <= dab.radius || (x === Math.floor(dab.x) && y === Math.floor(dab.y))
  const changes = rasterise(Uint8Array, box, (x, y) =>
    Number(under(x, y) && tileValue(terrain, 'grounds', x, y) !== code),
  )
  if (!changes.includes(1)) return undefined
  const mask = rasterise(Uint8Array, box, (x, y) => Number(under(x, y)))
  return { kind: 'paint', layer: 'grounds', box, mask, values: new Uint16Array(mask.length).fill(code) }
}
