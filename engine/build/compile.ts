import type { Hash, ReadBlob, WriteBlob } from '../world/blobs'
import type { Snapshot } from '../world/content'
import { chunksIn, type ChunkKey } from '../world/coordinates'
import { SceneryIndex, type SceneryCells } from '../world/scenery-index'
import { StreamedTerrain } from '../world/streamed-terrain'
import { clientPartFormat, sceneryChunkFormat, type ClientPart } from './client-part'
import { compileGameplay } from './compile-gameplay'
import { compileTiles, terrainUnder } from './compile-tiles'
import { manifestFormat } from './manifest'
import { serverPartFormat, tilesFormat } from './server-part'

/** Raise it whenever the same snapshot comes to give other chunks, so that no build reuses those of an older rule. */
export const COMPILER_VERSION = 1

const CHUNKS_AT_ONCE = 16

export interface BuildWork {
  read: ReadBlob
  write: WriteBlob
  /** With the share of the tile chunks that are done. */
  progress?(share: number): void
}

/** What a build has before its tiles are compiled. */
export interface BuildSoFar {
  sceneryChunks: ReadonlyMap<ChunkKey, Hash>
  /** Those of an earlier build that still hold. */
  keptTiles: ReadonlyMap<ChunkKey, Hash>
  /** Resolves with at least the scenery that can reach these chunks. */
  sceneryAround(keys: ChunkKey[]): Promise<SceneryCells>
}

export interface Build {
  hash: Hash
  client: ClientPart
  tiles: ReadonlyMap<ChunkKey, Hash>
}

/** Writes a build and returns its hash. The same snapshot always gives the same bytes. */
export async function compile(snapshot: Snapshot, read: ReadBlob, write: WriteBlob): Promise<Hash> {
  return (await buildFromIndex(snapshot, new SceneryIndex(snapshot.content), { read, write })).hash
}

export async function buildFromIndex(snapshot: Snapshot, scenery: SceneryIndex, work: BuildWork): Promise<Build> {
  const sceneryChunks = await writeSceneryChunks(scenery, scenery.chunks, work.write)
  return finishBuild(snapshot, { sceneryChunks, keptTiles: new Map(), sceneryAround: async () => scenery }, work)
}

/** An empty chunk is left out. */
export async function writeSceneryChunks(
  scenery: SceneryCells,
  keys: Iterable<ChunkKey>,
  write: WriteBlob,
): Promise<Map<ChunkKey, Hash>> {
  const chunks = new Map<ChunkKey, Hash>()
  for (const key of keys)
    if (scenery.inChunk(key).length > 0) chunks.set(key, await write(sceneryChunkFormat.encode(scenery.inChunk(key))))
  return chunks
}

/** It does not look at the snapshot's own scenery. */
export async function finishBuild(
  { terrain: root, content }: Snapshot,
  { sceneryChunks, keptTiles, sceneryAround }: BuildSoFar,
  { read, write, progress }: BuildWork,
): Promise<Build> {
  const terrain = await StreamedTerrain.open(root, read)
  const { bounds } = terrain
  const tiles = new Map(keptTiles)
  const missing = chunksIn(bounds).filter((key) => !tiles.has(key))
  for (let done = 0; done < missing.length; done += CHUNKS_AT_ONCE) {
    progress?.(done / missing.length)
    const keys = missing.slice(done, done + CHUNKS_AT_ONCE)
    const [scenery] = await Promise.all([
      sceneryAround(keys),
      terrain.load(keys.flatMap((key) => terrainUnder(key, bounds))),
    ])
    for (const key of keys)
      tiles.set(key, await write(tilesFormat.encode(compileTiles(key, { terrain, scenery, content }))))
  }

  const server = await write(serverPartFormat.encode({ bounds, tiles, gameplay: compileGameplay(content, bounds) }))
  const client = { terrain: root, scenery: sceneryChunks, content }
  const hash = await write(manifestFormat.encode({ server, client: await write(clientPartFormat.encode(client)) }))
  return { hash, client, tiles }
}
