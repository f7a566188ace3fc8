import { MAX_HEIGHT, type Chunk } from '../../world/chunk'
import {
  boxContains,
  chunkBox,
  chunkKeyAt,
  clamp,
  clampToBox,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../../world/coordinates'
import { forSamplesIn } from '../../world/landscape/landscape'
import { SIDES, type Side } from './overlap'
import { extentOfLayer, LAYERS, type TerrainSides } from './terrain-sides'

/**
 * When one side has grown east and the other north, the corner between them is land that neither has. It is made by
 * carrying both edges on, so that it meets each without a step.
 */
export async function fillCornerLand(chunk: Chunk, key: ChunkKey, sides: TerrainSides, bounds: Box): Promise<void> {
  for (const layer of LAYERS) {
    const extents = sides.extents(layer)
    const shared = intersectBoxes(extents.ours, extents.theirs)
    // The whole of a chunk is nearest to the same chunk of any edge.
    const edges = { ours: new Map<ChunkKey, Chunk>(), theirs: new Map<ChunkKey, Chunk>() }
    for (const side of SIDES)
      for (const box of [extents[side], shared]) {
        const { x, y } = clampToBox(chunkBox(key), box)
        edges[side].set(chunkKeyAt(x, y), await sides.read(side, chunkKeyAt(x, y)))
      }
    const sample = (side: Side, { x, y }: Point): number =>
      edges[side].get(chunkKeyAt(x, y))![layer][indexInChunk(x, y)]

    forSamplesIn(key, extentOfLayer(layer, bounds), (x, y, at) => {
      if (SIDES.some((side) => boxContains(extents[side], x, y))) return
      const [ourEdge, theirEdge, meeting] = [extents.ours, extents.theirs, shared].map((box) =>
        clampToBox({ x, y }, box),
      )
      const [ours, theirs] = [sample('ours', ourEdge), sample('theirs', theirEdge)]
      if (layer === 'heights') {
        const level = (sample('ours', meeting) + sample('theirs', meeting)) >> 1
        chunk.heights[at] = clamp(ours + theirs - level, -MAX_HEIGHT, MAX_HEIGHT)
      } else if (layer === 'grounds') {
        const away = (edge: Point): number => Math.abs(edge.x - x) + Math.abs(edge.y - y)
        chunk.grounds[at] = (away(ourEdge) - away(theirEdge) || ours - theirs) < 0 ? ours : theirs
      } else chunk.permissions[at] = 0
    })
  }
}
