import type { GroundNode } from '../mesh/ground-samples'
import type { Vec3 } from '../render/job'
import {
  boxesOverlap,
  chunkBox,
  chunkKeyAt,
  chunkLevel,
  chunksIn,
  clamp,
  neighbourChunk,
  TOP_LEVEL,
  type Box,
  type ChunkKey,
} from '../world/coordinates'
import { cornerHeight, type Terrain } from '../world/terrain'
import { heightRangeOf } from './height-range'
import type { Viewpoint } from './viewpoint'

/** A chunk is drawn whole while none of its cells is larger than this on screen. */
const CELL_PIXELS = 3
/** A larger pane gets coarser cells, or it would take hundreds of draws. */
const MOST_CELLS_IN_A_PANE = 170_000
/** Ground this far outside the view is kept, for the shadows that it and its scenery cast into it. */
const VIEW_MARGIN = 8
/** How far scenery is taken to stand above the ground, until some that is larger has been seen. */
const HEADROOM = 14

export interface SeenNode extends GroundNode {
  /** At its nearest point, scaled by the quality's detail. */
  pixelsPerMetre: number
}

export interface GroundSelection {
  /** Those that fill the most of the picture first, and otherwise in an order that the camera does not change. */
  nodes: SeenNode[]
  /** Chunks to fetch, the most pressing first. */
  missing: ChunkKey[]
}

interface Known {
  level: number
  low: number
  high: number
}

/** Covers what the camera sees with squares: small ones near it, large ones far off, coarse ones while finer are fetched. */
export function selectGround(
  terrain: Terrain,
  viewpoint: Viewpoint,
  detail: number,
  sceneryRadius = 0,
): GroundSelection {
  const nodes = new Map<ChunkKey, SeenNode>()
  const missing: { key: ChunkKey; urgency: number }[] = []
  const { eye, fog, size } = viewpoint
  const groundDetail = Math.min(detail, CELL_PIXELS * Math.sqrt(MOST_CELLS_IN_A_PANE / (size.width * size.height)))

  /** Under a square that is not loaded, chunks are fetched and not yet `drawn`. */
  function visit(key: ChunkKey, inherited: Known | undefined, drawn: boolean): void {
    const box = chunkBox(key)
    if (!boxesOverlap(box, terrain.bounds)) return
    const level = chunkLevel(key)
    const chunk = terrain.chunk(key)
    const range = chunk && heightRangeOf(chunk)
    const known = range ? { level, low: range[0], high: range[1] } : inherited
    // Until something is known of its heights, it is taken to reach from the sea to the camera's target.
    const [low, high] = known ? [known.low, known.high] : [0, viewpoint.orbit.target[2]].sort((a, b) => a - b)
    const min: Vec3 = [box.x, box.y, low]
    const max: Vec3 = [box.x + box.width, box.y + box.height, high + Math.max(HEADROOM, 2 * sceneryRadius)]
    const distance = viewpoint.distanceTo(
      clamp(eye[0], min[0], max[0]),
      clamp(eye[1], min[1], max[1]),
      clamp(eye[2], low, high),
    )
    if (fog && distance > fog.far) return
    const unseen = (known || level < TOP_LEVEL) && !viewpoint.seesBox(min, max, Math.max(VIEW_MARGIN, sceneryRadius))
    if (unseen && !seesFarCorners(terrain, viewpoint, min, max)) return
    const urgency = level === TOP_LEVEL ? -1 / (distance + 1) : distance
    if (!chunk) missing.push({ key, urgency })
    for (const rim of rimOf(key, box, terrain.bounds)) if (!terrain.chunk(rim)) missing.push({ key: rim, urgency })

    const pixelsPerMetre = viewpoint.pixelsPerMetre(distance) * detail
    const cellPixels = viewpoint.pixelsPerMetre(distance) * groundDetail * (1 << level)
    if (level > 0 && cellPixels > CELL_PIXELS) {
      for (const child of chunksIn(box, level - 1)) visit(child, known, drawn && chunk !== undefined)
      if (chunk) return
    }
    if (!known || !drawn) return
    // Colour needs more detail than shape does, so only the nearest ground has a vertex for every cell. The others can
    // be read from their parents, so a smaller square is never coarser than a larger one, which stitching relies on.
    const spacing =
      known.level === 0 && cellPixels > 2 * CELL_PIXELS
        ? 1
        : (cellPixels < CELL_PIXELS / 2.5 && level === TOP_LEVEL ? 4 : 2) << level
    nodes.set(key, { key, level: known.level, spacing, edges: [], corners: [], pixelsPerMetre })
  }

  for (const key of chunksIn(terrain.bounds, TOP_LEVEL)) visit(key, undefined, true)
  for (const node of nodes.values()) meetNeighbours(node, nodes)
  return {
    nodes: [...nodes.values()].sort((a, b) => a.spacing - b.spacing),
    missing: missing.sort((a, b) => a.urgency - b.urgency).map(({ key }) => key),
  }
}

/** A square's last row and column reach up or down to its neighbours' heights, and that cliff may be all that is seen. */
function seesFarCorners(terrain: Terrain, viewpoint: Viewpoint, min: Vec3, max: Vec3): boolean {
  let low = min[2]
  let high = max[2]
  for (let corner = 1; corner < 4; corner++) {
    const height = cornerHeight(terrain, (corner & 1 ? max : min)[0], (corner & 2 ? max : min)[1], TOP_LEVEL)
    if (height === undefined) continue
    low = Math.min(low, height / 1000)
    high = Math.max(high, height / 1000)
  }
  // The view's margin already allows for a small step.
  const steep = Math.max(min[2] - low, high - max[2]) > VIEW_MARGIN
  return steep && viewpoint.seesBox([min[0], min[1], low], [max[0], max[1], high], VIEW_MARGIN)
}

/** Where the world ends on a chunk's border, its last corners are in chunks that have no tile. */
function rimOf(key: ChunkKey, box: Box, bounds: Box): ChunkKey[] {
  const east = box.x + box.width === bounds.x + bounds.width
  const north = box.y + box.height === bounds.y + bounds.height
  const rim = east || north ? [neighbourChunk(key, 1, 1)] : []
  if (east) rim.push(neighbourChunk(key, 1, 0))
  if (north) rim.push(neighbourChunk(key, 0, 1))
  return rim
}

function meetNeighbours(node: SeenNode, nodes: Map<ChunkKey, SeenNode>): void {
  const { x: west, y: south, width } = chunkBox(node.key)
  const [east, north] = [west + width, south + width]
  const spacingAt = (x: number, y: number): number => {
    for (let level = chunkLevel(node.key); level <= TOP_LEVEL; level++) {
      const neighbour = nodes.get(chunkKeyAt(x, y, level))
      if (neighbour) return Math.max(node.spacing, neighbour.spacing)
    }
    return node.spacing
  }
  node.edges = [spacingAt(west, south - 1), spacingAt(east, south), spacingAt(west, north), spacingAt(west - 1, south)]
  const diagonals = [
    spacingAt(west - 1, south - 1),
    spacingAt(east, south - 1),
    spacingAt(east, north),
    spacingAt(west - 1, north),
  ]
  node.corners = diagonals.map((diagonal, index) => Math.max(diagonal, node.edges[index], node.edges[(index + 3) % 4]))
}
