import type { Hash, ReadBlob, WriteBlob } from '../world/blobs'
import type { Snapshot } from '../world/content'
import { chunksIn, type ChunkKey } from '../world/coordinates'
import { SceneryIndex } from '../world/scenery-index'
import { StreamedTerrain } from '../world/streamed-terrain'
import { clientPartFormat, sceneryChunkFormat } from './client-part'
import { compileGameplay } from './compile-gameplay'
import { compileTiles, terrainUnder } from './compile-tiles'
import { manifestFormat } from './manifest'
import { serverPartFormat, tilesFormat } from './server-part'

const CHUNKS_AT_ONCE = 16

/** Writes a build and returns its hash. The same snapshot always gives the same bytes. */
export async function compile({ terrain: root, content }: Snapshot, read: ReadBlob, write: WriteBlob): Promise<Hash> {
  const terrain = await StreamedTerrain.open(root, read)
  const { bounds } = terrain
  const scenery = new SceneryIndex(content)

  const tiles = new Map<ChunkKey, Hash>()
  for (const waiting = chunksIn(bounds); waiting.length > 0;) {
    const keys = waiting.splice(0, CHUNKS_AT_ONCE)
    await terrain.load(keys.flatMap((key) => terrainUnder(key, bounds)))
    for (const key of keys)
      tiles.set(key, await write(tilesFormat.encode(compileTiles(key, { terrain, scenery, content }))))
  }

  const sceneryChunks = new Map<ChunkKey, Hash>()
  for (const key of scenery.chunks) sceneryChunks.set(key, await write(sceneryChunkFormat.encode(scenery.inChunk(key))))

  const server = await write(serverPartFormat.encode({ bounds, tiles, gameplay: compileGameplay(content, bounds) }))
  const client = await write(clientPartFormat.encode({ terrain: root, scenery: sceneryChunks, content }))
  return write(manifestFormat.encode({ server, client }))
}
