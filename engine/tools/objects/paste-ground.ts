import { rasterise } from '../../draft/raster'
import type { Draft } from '../../draft/draft'
import { MAX_HEIGHT } from '../../world/chunk'
import { clamp, clampToBox, cornersOf, intersectBoxes, grownBy, type Box, type Point } from '../../world/coordinates'
import { FULL_WEIGHT, type BlendPatch, type PaintPatch } from '../../world/patch'
import { distance, extentOf, outlineOf } from '../../world/polygon'
import { smoothstep } from '../../world/smoothstep'
import { nearestKnownHeight, type Terrain } from '../../world/terrain'
import type { ToolOptions } from '../options'
import type { CopiedRegion } from './clipboard'
import { land, unland, type Landing } from './landing'

/** Its tiles, counted from its middle one. */
const ownBox = ({ width, height }: CopiedRegion): Box => ({ x: -(width >> 1), y: -(height >> 1), width, height })

/** The tiles that it lands on, some of which may be outside the world. */
export const regionBox = (region: CopiedRegion, landing: Landing): Box =>
  extentOf(outlineOf(ownBox(region)).map((corner) => land(landing, corner)))

/** For a point of the world, gives the index of the copy's tile or corner that lands there. */
function indexer(box: Box, landing: Landing): (x: number, y: number) => number {
  // A turn is linear, so three points spare working it out for each of 66,000.
  const [origin, east, north] = [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
  ].map((point) => unland(landing, point))
  const along = (axis: 'x' | 'y', x: number, y: number): number =>
    Math.floor(origin[axis] + (east[axis] - origin[axis]) * x + (north[axis] - origin[axis]) * y) - box[axis]
  return (x, y) => along('y', x, y) * box.width + along('x', x, y)
}

/** In millimetres. Exact once the ground is loaded, and near enough for a preview before that. */
const groundAt = (terrain: Terrain, x: number, y: number): number =>
  Math.round((nearestKnownHeight(terrain, x, y) ?? 0) * 1000)

/** The region lands exactly, and the ground outside it is eased to meet its edge. */
export function heightsPatch(
  terrain: Terrain,
  region: CopiedRegion,
  landing: Landing,
  { pasteLevel, pasteBlend }: ToolOptions,
): BlendPatch {
  const corners = intersectBoxes(cornersOf(regionBox(region, landing)), cornersOf(terrain.bounds))
  const indexOf = indexer(cornersOf(ownBox(region)), landing)
  const copied = ({ x, y }: Point): number => region.heights[indexOf(x, y)]
  const rim = pasteLevel === 'relative' ? rimOf(corners) : []
  const rise = rim.reduce((sum, corner) => sum + groundAt(terrain, corner.x, corner.y) - copied(corner), 0)
  const lift = Math.round(rise / (rim.length || 1))

  const box = intersectBoxes(grownBy(corners, pasteBlend), cornersOf(terrain.bounds))
  const away = (point: Point): number => distance(point, clampToBox(point, corners))
  return {
    kind: 'blend',
    box,
    targets: rasterise(Int32Array, box, (x, y) =>
      clamp(copied(clampToBox({ x, y }, corners)) + lift, -MAX_HEIGHT, MAX_HEIGHT),
    ),
    weights: rasterise(Uint16Array, box, (x, y) =>
      Math.round(FULL_WEIGHT * (1 - smoothstep(0, pasteBlend + 1, away({ x, y })))),
    ),
  }
}

function rimOf({ x, y, width, height }: Box): Point[] {
  const row = (north: number): Point[] => Array.from({ length: width }, (_, east) => ({ x: x + east, y: north }))
  const column = (east: number): Point[] =>
    Array.from({ length: height - 2 }, (_, north) => ({ x: east, y: y + 1 + north }))
  return [...row(y), ...row(y + height - 1), ...column(x), ...column(x + width - 1)]
}

/** Its grounds and painted permissions. A tile whose ground this world lacks keeps the one it has. */
export function paintPatches({ terrain, content }: Draft, region: CopiedRegion, landing: Landing): PaintPatch[] {
  const box = intersectBoxes(regionBox(region, landing), terrain.bounds)
  const indexOf = indexer(ownBox(region), landing)
  const codes = region.palette.map((id) => content.grounds.get(id)?.code)
  const paint = (layer: PaintPatch['layer'], value: (index: number) => number | undefined): PaintPatch => ({
    kind: 'paint',
    layer,
    box,
    mask: rasterise(Uint8Array, box, (x, y) => Number(value(indexOf(x + 0.5, y + 0.5)) !== undefined)),
    values: rasterise(Uint16Array, box, (x, y) => value(indexOf(x + 0.5, y + 0.5)) ?? 0),
  })
  return [
    paint('grounds', (index) => codes[region.grounds[index]]),
    paint('permissions', (index) => region.permissions[index]),
  ]
}
