import { readVarUint } from 'lib0/decoding'
import { writeVarUint, writeVarUint8Array } from 'lib0/encoding'
import { binaryFormat, readBytes, readSteps, writeSteps } from './binary'
import { CHUNK_AREA, type ChunkKey } from './coordinates'

export const HEAT_KINDS = ['walks', 'deaths'] as const
export type HeatKind = (typeof HEAT_KINDS)[number]

/** How often it has happened on each tile of a chunk. */
export const heatChunkFormat = binaryFormat<Int32Array>({
  name: 'heat map chunk',
  magic: 'WLHC',
  version: 1,
  write: writeSteps,
  read: (decoder) => readSteps(decoder, new Int32Array(CHUNK_AREA)),
})

export interface HeatMap {
  /** On any one tile. */
  most: number
  /** Each in `heatChunkFormat`, to be decoded when it is looked at. */
  chunks: ReadonlyMap<ChunkKey, Uint8Array>
}

export const heatMapFormat = binaryFormat<HeatMap>({
  name: 'heat map',
  magic: 'WLHM',
  version: 1,
  write(encoder, { most, chunks }) {
    writeVarUint(encoder, most)
    writeVarUint(encoder, chunks.size)
    for (const [key, bytes] of chunks) {
      writeVarUint(encoder, key)
      writeVarUint8Array(encoder, bytes)
    }
  },
  read(decoder) {
    const [most, chunks] = [readVarUint(decoder), new Map<ChunkKey, Uint8Array>()]
    for (let left = readVarUint(decoder); left > 0; left--)
      chunks.set(readVarUint(decoder), readBytes(decoder, readVarUint(decoder)))
    return { most, chunks }
  },
})
