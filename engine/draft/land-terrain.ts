import type { Hash, WriteBlob } from '../world/blobs'
import {
  boxContains,
  boxesOverlap,
  chunkBox,
  chunksIn,
  cornersOf,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../world/coordinates'
import { forSamplesIn } from '../world/landscape/landscape'
import type { GroundPlan } from '../world/landscape/plan'
import type { StoredTerrain } from '../world/stored-terrain'
import { writeTerrain } from '../world/write-terrain'

/** Hears what share of the work is done. */
export type OnProgress = (share: number) => void

/** The chunks that hold tiles or corners of `grown` that are not those of `old`. */
function chunksBetween(old: Box, grown: Box): ChunkKey[] {
  const areaIn = (key: ChunkKey, box: Box): number => {
    const { width, height } = intersectBoxes(chunkBox(key), box)
    return width * height
  }
  return chunksIn(cornersOf(grown)).filter(
    (key) => areaIn(key, grown) > areaIn(key, old) || areaIn(key, cornersOf(grown)) > areaIn(key, cornersOf(old)),
  )
}

/** Stores a plan's ground, around `base` if there is one, and returns the new root. */
export async function storePlan(
  plan: GroundPlan,
  base: StoredTerrain | undefined,
  write: WriteBlob,
  onProgress?: OnProgress,
): Promise<Hash> {
  const { bounds, shaped } = plan
  const keys: ChunkKey[] = []
  for (const key of base ? chunksBetween(base.bounds, bounds) : chunksIn(cornersOf(bounds)))
    if ((shaped && boxesOverlap(chunkBox(key), cornersOf(shaped))) || (await base?.hashOf(key))) keys.push(key)
  let done = 0
  const chunk: GroundPlan['chunk'] = (key) => {
    onProgress?.(done++ / keys.length)
    return plan.chunk(key)
  }
  return writeTerrain({ base, bounds, keys, chunk }, write)
}

/** Whether two terrains of the same bounds differ anywhere outside `old`. */
export async function differsOutside(old: Box, one: StoredTerrain, other: StoredTerrain): Promise<boolean> {
  const oldCorners = cornersOf(old)
  for (const key of chunksBetween(old, one.bounds)) {
    if ((await one.hashOf(key)) === (await other.hashOf(key))) continue
    const [a, b] = await Promise.all([one.read(key), other.read(key)])
    let differs = false
    forSamplesIn(key, cornersOf(one.bounds), (x, y, at) => {
      differs ||= a.heights[at] !== b.heights[at] && !boxContains(oldCorners, x, y)
      differs ||=
        (a.grounds[at] !== b.grounds[at] || a.permissions[at] !== b.permissions[at]) && !boxContains(old, x, y)
    })
    if (differs) return true
  }
  return false
}
