import { readVarUint } from 'lib0/decoding'
import {
  binaryFormat,
  readBounds,
  readBytes,
  readHashTable,
  readJson,
  readSteps,
  writeBox,
  writeHashTable,
  writeJson,
  writeSteps,
} from '../world/binary'
import type { Hash, ReadBlob } from '../world/blobs'
import { PERMISSIONS } from '../world/catalog'
import { CHUNK_AREA, type Box, type ChunkKey } from '../world/coordinates'
import { gameplaySchema, type Gameplay } from './gameplay'

/** All that a simulation knows of a world: no heights, meshes or scenery. */
export interface ServerPart {
  bounds: Box
  tiles: ReadonlyMap<ChunkKey, Hash>
  gameplay: Gameplay
}

/** What a running simulation takes in, from a new release or from an edit to the draft that is being played. */
export interface WorldChange {
  bounds: Box
  tiles: [key: ChunkKey, permissions: Uint8Array][]
  gameplay?: Gameplay
}

export const tilesFormat = binaryFormat<Uint8Array>({
  name: 'tile chunk',
  magic: 'WLTI',
  version: 1,
  write: writeSteps,
  read: (decoder) => readSteps(decoder, new Uint8Array(CHUNK_AREA), PERMISSIONS.length - 1),
})

const SERVER_PART = { name: 'server part', magic: 'WLSP', version: 1 }

export const serverPartFormat = binaryFormat<ServerPart>({
  ...SERVER_PART,
  write(encoder, { bounds, tiles, gameplay }) {
    writeBox(encoder, bounds)
    writeHashTable(encoder, tiles)
    writeJson(encoder, gameplay)
  },
  read: (decoder) => ({
    bounds: readBounds(decoder),
    tiles: readHashTable(decoder),
    gameplay: gameplaySchema.parse(readJson(decoder)),
  }),
})

/** With its gameplay left as JSON, which takes far longer to read than the rest. */
export const readServerPartOutline = binaryFormat<Omit<ServerPart, 'gameplay'> & { gameplayJson: Uint8Array }>({
  ...SERVER_PART,
  write: () => undefined,
  read: (decoder) => ({
    bounds: readBounds(decoder),
    tiles: readHashTable(decoder),
    gameplayJson: readBytes(decoder, readVarUint(decoder)),
  }),
}).decode

const PARALLEL_READS = 16

/** Reads only the chunks that differ from the part that is running. */
export async function loadWorldChange(
  part: ServerPart,
  readBlob: ReadBlob,
  running?: ServerPart,
): Promise<WorldChange> {
  const changed = [...part.tiles].filter(([key, hash]) => running?.tiles.get(key) !== hash)
  const waiting = [...new Set(changed.map(([, hash]) => hash))]
  const decoded = new Map<Hash, Uint8Array>()
  const drain = async (): Promise<void> => {
    for (let hash; (hash = waiting.pop());) decoded.set(hash, tilesFormat.decode(await readBlob(hash)))
  }
  await Promise.all(Array.from({ length: PARALLEL_READS }, drain))
  const tiles = changed.map(([key, hash]): WorldChange['tiles'][number] => [key, decoded.get(hash)!])
  return { bounds: part.bounds, tiles, gameplay: part.gameplay }
}
