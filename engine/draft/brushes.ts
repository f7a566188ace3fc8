import { MAX_HEIGHT } from '../world/chunk'
import {
  grownBy,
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
import { tileValue, type Terrain } from '../world/terrain'
import { FALLOFFS, type Falloff } from './falloff'
import { rasterise, readHeights } from './raster'

export const MAX_BRUSH_RADIUS = 250

/** One touch of a round brush. */
export interface Dab extends Point {
  radius: number
  /** Smooth, unless given. */
  falloff?: Falloff
}

const SMOOTHING_REACH = 6

/** The chunks that must be loaded before a dab that reads the ground. */
export function chunksUnder(dab: Dab, bounds: Box): ChunkKey[] {
  return chunksIn(intersectBoxes(boxAround(dab, dab.radius + SMOOTHING_REACH), cornersOf(bounds)))
}

/** 1 at the centre, and 0 from the rim outwards. */
export function weightAt(dab: Dab, x: number, y: number): number {
  const outward = Math.sqrt((x - dab.x) ** 2 + (y - dab.y) ** 2) / dab.radius
  return outward < 1 ? FALLOFFS[dab.falloff ?? 'smooth'](outward) : 0
}

export const cornersUnder = (dab: Dab, bounds: Box): Box =>
  intersectBoxes(boxAround(dab, dab.radius), cornersOf(bounds))
const toMillimetres = (metres: number): number => clamp(metres * 1000, -MAX_HEIGHT, MAX_HEIGHT)

/** The centre rises by `metres`. Lowering by as much gives back the very same ground. */
export function raisePatch(dab: Dab, metres: number, bounds: Box): AddPatch {
  const box = cornersUnder(dab, bounds)
  const peak = Math.abs(toMillimetres(metres))
  const deltas = rasterise(Int32Array, box, (x, y) => Math.sign(metres) * Math.round(peak * weightAt(dab, x, y)))
  return { kind: 'add', box, deltas }
}

/** With a strength of 1, the inner half of the brush ends up exactly at `metres`. */
export function flattenPatch(dab: Dab, metres: number, strength: number, bounds: Box): BlendPatch {
  const box = cornersUnder(dab, bounds)
  const weight = (x: number, y: number): number =>
    Math.round(FULL_WEIGHT * strength * Math.min(1, 2 * weightAt(dab, x, y)))
  const targets = new Int32Array(box.width * box.height).fill(Math.round(toMillimetres(metres)))
  return { kind: 'blend', box, targets, weights: rasterise(Uint16Array, box, weight) }
}

export function smoothPatch(dab: Dab, strength: number, terrain: Terrain): BlendPatch {
  const box = cornersUnder(dab, terrain.bounds)
  const weights = rasterise(Uint16Array, box, (x, y) => Math.round(FULL_WEIGHT * strength * weightAt(dab, x, y)))
  // A wide brush averages over more ground, or it would seem to do nothing.
  const reach = clamp(Math.round(dab.radius / 5), 1, SMOOTHING_REACH)
  const span = 2 * reach + 1
  const wide = grownBy(box, reach)
  const heights = readHeights(terrain, wide)
  const tall = { ...box, y: wide.y, height: wide.height }
  const rowMeans = rasterise(Int32Array, tall, (x, y) => {
    const first = (y - wide.y) * wide.width + x - box.x
    let sum = 0
    for (let column = 0; column < span; column++) sum += heights[first + column]
    return Math.round(sum / span)
  })
  const targets = rasterise(Int32Array, box, (x, y) => {
    let sum = 0
    for (let row = 0; row < span; row++) sum += rowMeans[(y - box.y + row) * box.width + x - box.x]
    return Math.round(sum / span)
  })
  return { kind: 'blend', box, targets, weights }
}

export type TileTest = (x: number, y: number) => boolean

/** A value for one layer of a tile. */
export interface Coat {
  layer: PaintPatch['layer']
  value: number
}

export const groundCoat = (code: number): Coat => ({ layer: 'grounds', value: code })

/** Undefined where every tile that it covers has that value already. */
export function coatPatch(
  box: Box,
  covers: TileTest,
  { layer, value }: Coat,
  terrain: Terrain,
): PaintPatch | undefined {
  let changes = false
  const mask = rasterise(Uint8Array, box, (x, y) => {
    if (!covers(x, y)) return 0
    changes ||= tileValue(terrain, layer, x, y) !== value
    return 1
  })
  return changes ? { kind: 'paint', layer, box, mask, values: new Uint16Array(mask.length).fill(value) } : undefined
}

/** Covers the tiles whose middles are under the brush, and always the one under its centre. */
export function coatDab(dab: Dab, coat: Coat, terrain: Terrain, allows?: TileTest): PaintPatch | undefined {
  const under: TileTest = (x, y) =>
    (x + 0.5 - dab.x) ** 2 + (y + 0.5 - dab.y) ** 2 <= dab.radius ** 2 ||
    (x === Math.floor(dab.x) && y === Math.floor(dab.y))
  const box = intersectBoxes(boxAround(dab, dab.radius), terrain.bounds)
  return coatPatch(box, (x, y) => under(x, y) && (allows?.(x, y) ?? true), coat, terrain)
}

export const paintPatch = (dab: Dab, code: number, terrain: Terrain): PaintPatch | undefined =>
  coatDab(dab, groundCoat(code), terrain)
