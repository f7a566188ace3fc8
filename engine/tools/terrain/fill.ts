import { groundCoat, type TileTest } from '../../draft/brushes'
import {
  boxContains,
  CHUNK_SIZE,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  clamp,
  cornersOf,
  type Box,
  type ChunkKey,
  type Point,
} from '../../world/coordinates'
import { tileValue, type Terrain } from '../../world/terrain'
import type { ToolContext } from '../tool'
import { coatChunks, MAX_COAT_SIDE } from './coat'

interface Flood {
  window: Box
  covers: TileTest
  /** Chunks that it ran up against. It is not whole until there are none. */
  missing: Set<ChunkKey>
  /** It would have gone on past its window. */
  cutShort: boolean
}

/** About the tile, but kept inside the world, so that a small world is filled whole from anywhere. */
function windowAround(tile: Point, bounds: Box): Box {
  const [width, height] = [bounds.width, bounds.height].map((side) => Math.min(side, MAX_COAT_SIDE))
  const x = clamp(tile.x - (width >> 1), bounds.x, bounds.x + bounds.width - width)
  const y = clamp(tile.y - (height >> 1), bounds.y, bounds.y + bounds.height - height)
  return { x, y, width, height }
}

const [UNSEEN, REFUSED, FLOODED] = [0, 1, 2]

/** The tiles of the start's ground that join it edge to edge. */
function flood(terrain: Terrain, start: Point, allows: TileTest | undefined): Flood {
  const window = windowAround(start, terrain.bounds)
  const indexOf = (x: number, y: number): number => (y - window.y) * window.width + x - window.x
  const states = new Uint8Array(window.width * window.height)
  const missing = new Set<ChunkKey>()
  const code = tileValue(terrain, 'grounds', start.x, start.y)
  const queue: number[] = []
  let cutShort = false

  function joins(x: number, y: number): boolean {
    const found = tileValue(terrain, 'grounds', x, y)
    if (found === undefined) missing.add(chunkKeyAt(x, y))
    if (found === undefined || found !== code) return false
    if (!allows) return true
    // Limits read the corners, and those of a chunk's last tiles are in the next.
    if ((x + 1) % CHUNK_SIZE && (y + 1) % CHUNK_SIZE) return allows(x, y)
    const absent = chunksIn(cornersOf({ x, y, width: 1, height: 1 })).filter((key) => !terrain.chunk(key))
    for (const key of absent) missing.add(key)
    return absent.length === 0 && allows(x, y)
  }

  function visit(x: number, y: number): void {
    if (!boxContains(window, x, y)) cutShort ||= boxContains(terrain.bounds, x, y) && joins(x, y)
    else if (states[indexOf(x, y)] === UNSEEN) {
      const joined = joins(x, y)
      states[indexOf(x, y)] = joined ? FLOODED : REFUSED
      if (joined) queue.push(x, y)
    }
  }

  visit(start.x, start.y)
  while (queue.length > 0) {
    const y = queue.pop()!
    const x = queue.pop()!
    visit(x - 1, y)
    visit(x + 1, y)
    visit(x, y - 1)
    visit(x, y + 1)
  }
  return { window, covers: (x, y) => states[indexOf(x, y)] === FLOODED, missing, cutShort }
}

/** Fetches only the ground that the flood reaches. It starts again after each fetch, since others may have painted. */
export function fillGround(context: ToolContext, start: Point, code: number, allows: TileTest | undefined): void {
  const { terrain } = context.draft
  if (tileValue(terrain, 'grounds', start.x, start.y) === code) return
  const { window, covers, missing, cutShort } = flood(terrain, start, allows)
  if (missing.size > 0)
    return context.withGround([...missing].map(chunkBox), () => fillGround(context, start, code, allows))
  if (!covers(start.x, start.y))
    return context.tell('That tile is outside the limits of slope or height, so nothing was filled.')
  context.history.perform('Fill', (gesture) => coatChunks(gesture, terrain, window, covers, groundCoat(code)))
  if (cutShort)
    context.tell(`A fill covers ${MAX_COAT_SIDE} × ${MAX_COAT_SIDE} tiles at most. Click beyond its edge to go on.`)
}
