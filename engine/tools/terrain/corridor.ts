import { coatPatch, groundCoat, type TileTest } from '../../draft/brushes'
import type { Gesture } from '../../draft/history'
import { rasterise, readHeights } from '../../draft/raster'
import {
  grownBy,
  CHUNK_AREA,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  cornersOf,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../../world/coordinates'
import { FULL_WEIGHT } from '../../world/patch'
import { extentOf, shareAlong, tilesBetween } from '../../world/polygon'
import type { Terrain } from '../../world/terrain'

/** The part of a corridor that is in one chunk. */
interface Piece {
  box: Box
  /** Metres to the centre line. */
  away: Float32Array
  /** A weighted sum of the line's levels, and the sum of those weights. */
  levels: Float64Array
  weights: Float64Array
}

const boxAlong = (from: Point, to: Point, reach: number): Box => grownBy(tilesBetween(from, to), Math.ceil(reach) + 1)

/** Boxes that together hold everything within reach of the line. */
export function boxesAlong(line: readonly Point[], reach: number): Box[] {
  const keys = line.slice(1).flatMap((to, index) => chunksIn(boxAlong(line[index], to, reach)))
  return [...new Set(keys)].map(chunkBox)
}

function union(a: Box, b: Box): Box {
  return extentOf(
    [a, b].flatMap(({ x, y, width, height }) => [
      { x, y },
      { x: x + width, y: y + height },
    ]),
  )
}

/** Measures each whole point within reach of a line. It costs the line's length, whatever its bounding box. */
function sweep(line: readonly Point[], reach: number, within: Box, levels?: readonly number[]): Map<ChunkKey, Piece> {
  const pieces = new Map<ChunkKey, Piece>()
  for (let step = 1; step < line.length; step++) {
    const [from, to] = [line[step - 1], line[step]]
    const near = intersectBoxes(boxAlong(from, to, reach), within)
    for (const key of chunksIn(near)) {
      const box = intersectBoxes(near, chunkBox(key))
      const piece = pieces.get(key) ?? {
        box,
        away: new Float32Array(CHUNK_AREA).fill(Infinity),
        levels: new Float64Array(CHUNK_AREA),
        weights: new Float64Array(CHUNK_AREA),
      }
      pieces.set(key, piece)
      piece.box = union(piece.box, box)
      for (let y = box.y; y < box.y + box.height; y++)
        for (let x = box.x; x < box.x + box.width; x++) {
          const share = shareAlong({ x, y }, from, to)
          const away = Math.sqrt(
            (from.x + (to.x - from.x) * share - x) ** 2 + (from.y + (to.y - from.y) * share - y) ** 2,
          )
          if (away >= reach) continue
          const index = indexInChunk(x, y)
          piece.away[index] = Math.min(piece.away[index], away)
          if (!levels) continue
          // The nearest level alone would leave a cliff halfway between the two legs of a hairpin.
          const nearness = ((reach - away) / (away + 0.1)) ** 2
          piece.levels[index] += nearness * nearness * (levels[step - 1] + (levels[step] - levels[step - 1]) * share)
          piece.weights[index] += nearness * nearness
        }
    }
  }
  return pieces
}

/** What one corner should become, given its distance from the line, its height now and the line's level, all in metres. */
export type CrossSection = (away: number, ground: number, level: number) => [target: number, weight: number]

/** Each corner is in one patch, and depends only on the whole line, so patches meet with no seam. */
export function shapeCorridor(
  gesture: Gesture,
  terrain: Terrain,
  line: readonly Point[],
  reach: number,
  levels: readonly number[],
  section: CrossSection,
): void {
  for (const piece of sweep(line, reach, cornersOf(terrain.bounds), levels).values()) {
    const { box } = piece
    const heights = readHeights(terrain, box)
    const targets = new Int32Array(heights.length)
    const weights = rasterise(Uint16Array, box, (x, y, index) => {
      const at = indexInChunk(x, y)
      if (piece.weights[at] === 0) return 0
      const [target, weight] = section(piece.away[at], heights[index] / 1000, piece.levels[at] / piece.weights[at])
      targets[index] = Math.round(target * 1000)
      return targets[index] === heights[index] ? 0 : Math.round(FULL_WEIGHT * weight)
    })
    if (weights.some((weight) => weight > 0)) gesture.patch({ kind: 'blend', box, targets, weights })
  }
}

export interface Strip {
  boxes: Box[]
  covers: TileTest
}

/** The tiles whose middles are within reach of the line. */
export function stripAlong(line: readonly Point[], reach: number, bounds: Box): Strip {
  const pieces = sweep(
    line.map(({ x, y }) => ({ x: x - 0.5, y: y - 0.5 })),
    reach,
    bounds,
  )
  return {
    boxes: [...pieces.values()].map(({ box }) => box),
    covers: (x, y) => Number.isFinite(pieces.get(chunkKeyAt(x, y))?.away[indexInChunk(x, y)]),
  }
}

export function paintStrip(gesture: Gesture, terrain: Terrain, { boxes, covers }: Strip, code: number): void {
  for (const box of boxes) {
    const patch = coatPatch(box, covers, groundCoat(code), terrain)
    if (patch) gesture.patch(patch)
  }
}
