import type { Point } from '../../world/coordinates'
import { centreOf, extentOf } from '../../world/polygon'
import { tilesUnder, type Placeables } from '../../world/prefab'
import { normaliseDegrees } from '../../world/scenery'

/** How thick the built-in models are where that is less than their footprint's depth, in metres. */
const THICKNESS = new Map([
  ['low-wall', 0.5],
  ['palisade', 0.38],
])
/** A piece that can be seen over, and is one tile deep, is taken to be rails or boards. */
const RAILS = 0.1

/** How a kind or a prefab lies in a fence. */
export interface FencePiece {
  length: number
  thickness: number
  /** The rotation at which it runs east. */
  turn: number
  /** From its own tile to its middle, unturned. */
  middle: Point
  /** Whether it has a way through, as a gate has. */
  opens: boolean
}

export function fencePieceOf(catalog: Placeables, kind: string): FencePiece | undefined {
  const tiles = tilesUnder(catalog, { kind, x: 0, y: 0, rotation: 0, scale: 1 })
  if (tiles.length === 0) return undefined
  const extent = extentOf(tiles)
  const depth = Math.min(extent.width, extent.height) + 1
  const permissions = new Set(tiles.map(({ permission }) => permission))
  return {
    length: Math.max(extent.width, extent.height) + 1,
    thickness: THICKNESS.get(kind) ?? (depth > 1 || permissions.has('blocked') ? depth : RAILS),
    turn: extent.height > extent.width ? 270 : 0,
    middle: centreOf(extent),
    opens: depth === 1 && permissions.has('open') && permissions.size > 1,
  }
}

/** The piece for right angles, whose arms point east and north: a kind with the same id and `-corner`. */
export function cornerKindOf({ sceneryKinds }: Placeables, kind: string): string | undefined {
  return sceneryKinds.has(`${kind}-corner`) ? `${kind}-corner` : undefined
}

/** Degrees anticlockwise from east. */
export const bearing = (from: Point, to: Point): number =>
  normaliseDegrees((Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI)

/** From 0 to 180. */
export const angleBetween = (a: number, b: number): number => Math.abs(normaliseDegrees(a - b + 180) - 180)

/** The rotation that lays a corner piece's arms on two bearings. Undefined unless they are at a right angle. */
export function cornerRotation(a: number, b: number): number | undefined {
  if (Math.abs(angleBetween(a, b) - 90) > 0.01) return undefined
  return normaliseDegrees(b - a) < 180 ? a : b
}
