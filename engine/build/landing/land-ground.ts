import type { Hash, WriteBlob } from '../../world/blobs'
import { copyChunk, MAX_HEIGHT, type Chunk } from '../../world/chunk'
import {
  chunkBox,
  chunkKeyAt,
  chunksIn,
  clamp,
  clampToBox,
  cornersOf,
  grownBy,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../../world/coordinates'
import { forSamplesIn } from '../../world/landscape/landscape'
import type { StoredTerrain } from '../../world/stored-terrain'
import { writeTerrain } from '../../world/write-terrain'
import type { Placement } from './placement'

/** Lays imported terrain over the present one, within the present bounds. `recode` gives our code for each of its grounds. */
export function landGround(
  { present, imported }: Record<'present' | 'imported', StoredTerrain>,
  placement: Placement,
  recode: (code: number) => number,
  write: WriteBlob,
): Promise<Hash> {
  const { x: west, y: south, heights, ground, blend, lift } = placement
  const tiles = { ...imported.bounds, x: west, y: south }
  const [east, north] = [imported.bounds.x - west, imported.bounds.y - south]
  const corners = cornersOf(tiles)
  const reach = intersectBoxes(grownBy(corners, heights ? blend : 0), cornersOf(present.bounds))

  /** Whatever a chunk of ours reads of the import: what lies over it, or else the nearest of its edge. */
  async function sourcesOf(box: Box): Promise<Map<ChunkKey, Chunk>> {
    const [from, to] = [box, { x: box.x + box.width - 1, y: box.y + box.height - 1 }].map((end) =>
      clampToBox(end, corners),
    )
    const keys = chunksIn({ x: from.x + east, y: from.y + north, width: to.x - from.x + 1, height: to.y - from.y + 1 })
    return new Map(await Promise.all(keys.map(async (key) => [key, await imported.read(key)] as const)))
  }

  async function chunk(key: ChunkKey): Promise<Chunk> {
    const [landed, sources] = await Promise.all([present.read(key).then(copyChunk), sourcesOf(chunkBox(key))])
    const sample = (layer: keyof Chunk, x: number, y: number): number =>
      sources.get(chunkKeyAt(x + east, y + north))![layer][indexInChunk(x + east, y + north)]
    if (heights)
      forSamplesIn(key, reach, (x, y, at) => {
        const nearest = clampToBox({ x, y }, corners)
        const near = Math.max(0, 1 - Math.hypot(x - nearest.x, y - nearest.y) / (blend + 1))
        const wanted = clamp(sample('heights', nearest.x, nearest.y) + Math.round(lift * 1000), -MAX_HEIGHT, MAX_HEIGHT)
        landed.heights[at] += Math.round((wanted - landed.heights[at]) * near * near * (3 - 2 * near))
      })
    if (ground)
      forSamplesIn(key, intersectBoxes(tiles, present.bounds), (x, y, at) => {
        landed.grounds[at] = recode(sample('grounds', x, y))
        landed.permissions[at] = sample('permissions', x, y)
      })
    return landed
  }
  return writeTerrain({ base: present, bounds: present.bounds, keys: chunksIn(reach), chunk }, write)
}
