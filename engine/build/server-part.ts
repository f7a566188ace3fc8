import { z } from 'zod'
import {
  binaryFormat,
  readBox,
  readHashTable,
  readJson,
  readSteps,
  writeBox,
  writeHashTable,
  writeJson,
  writeSteps,
} from '../world/binary'
import type { Hash, ReadBlob } from '../world/blobs'
import { entityKindSchema, type EntityKind } from '../world/catalog'
import { CHUNK_AREA, type Box, type ChunkKey } from '../world/coordinates'

const entitySpawnSchema = z.object({
  kind: z.string(),
  x: z.int(),
  y: z.int(),
  rotation: z.number(),
  /** The kind's traits, with the spawn's overrides worked in. */
  traits: entityKindSchema,
  /** One whole round of its route, as places for the south-west tile of its box. */
  waypoints: z
    .array(z.object({ x: z.int(), y: z.int() }))
    .min(1)
    .optional(),
})
export type EntitySpawn = z.infer<typeof entitySpawnSchema>
export type { EntityKind }

const populationSchema = z.object({
  creatures: z.record(z.string(), entitySpawnSchema),
  /** Never empty. */
  playerStarts: z.array(entitySpawnSchema).min(1),
})
/** Who lives in a world. */
export type Population = z.infer<typeof populationSchema>

/** All that a simulation knows of a world: no heights, meshes or scenery. */
export interface ServerPart {
  bounds: Box
  tiles: ReadonlyMap<ChunkKey, Hash>
  population: Population
}

/** What a running simulation takes in, from a new release or from an edit to the draft that is being played. */
export interface WorldChange {
  bounds: Box
  tiles: [key: ChunkKey, permissions: Uint8Array][]
  population?: Population
}

export const tilesFormat = binaryFormat<Uint8Array>({
  name: 'tile chunk',
  magic: 'WLTI',
  version: 1,
  write: writeSteps,
  read: (decoder) => readSteps(decoder, new Uint8Array(CHUNK_AREA)),
})

export const serverPartFormat = binaryFormat<ServerPart>({
  name: 'server part',
  magic: 'WLSP',
  version: 1,
  write(encoder, { bounds, tiles, population }) {
    writeBox(encoder, bounds)
    writeHashTable(encoder, tiles)
    writeJson(encoder, population)
  },
  read: (decoder) => ({
    bounds: readBox(decoder),
    tiles: readHashTable(decoder),
    population: populationSchema.parse(readJson(decoder)),
  }),
})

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
  return { bounds: part.bounds, tiles, population: part.population }
}
