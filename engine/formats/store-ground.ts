import type { Hash } from '../world/blobs'
import { chunksIn, cornersOf } from '../world/coordinates'
import type { GroundPlan } from '../world/landscape/plan'
import { writeTerrain } from '../world/write-terrain'
import type { Import } from './world-format'

export function storeGround({ bounds, chunk }: GroundPlan, { write, progress }: Import): Promise<Hash> {
  const keys = chunksIn(cornersOf(bounds))
  let done = 0
  const counting: GroundPlan['chunk'] = (key) => {
    progress('Storing the terrain', ++done / keys.length)
    return chunk(key)
  }
  return writeTerrain({ bounds, keys, chunk: counting }, write)
}
