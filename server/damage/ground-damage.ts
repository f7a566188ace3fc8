import type { Hash, WriteBlob } from '../../engine/world/blobs'
import { createChunk, type Chunk } from '../../engine/world/chunk'
import {
  ancestorChunk,
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  indexInChunk,
  TOP_LEVEL,
  type ChunkKey,
} from '../../engine/world/coordinates'
import type { StoredTerrain } from '../../engine/world/stored-terrain'
import { writeTerrain } from '../../engine/world/write-terrain'
import type { Database } from '../database/database'

export interface GroundDamage {
  terrain: StoredTerrain
  /** The chunks whose blobs are missing, or do not match their hashes. */
  chunks: Map<ChunkKey, Hash>
}

/** Postgres hashes the chunks, so none is fetched. It throws if one of the tables above them is damaged. */
export async function findGroundDamage(db: Database, worldId: string, terrain: StoredTerrain): Promise<GroundDamage> {
  const chunks = new Map<ChunkKey, Hash>()
  for (const pageKey of terrain.root.pages.keys()) {
    const page = await terrain.page(pageKey)
    const rows = await db.$queryRaw<{ hash: Hash }[]>`
      SELECT hash FROM "Blob"
      WHERE "worldId" = ${worldId} AND hash = ANY(${[...page.values()]}) AND encode(sha256(bytes), 'hex') = hash`
    const sound = new Set(rows.map(({ hash }) => hash))
    for (const [key, hash] of page) if (!sound.has(hash)) chunks.set(key, hash)
  }
  return { terrain, chunks }
}

/** From the finest sound level above it, each sample standing for those around it. With none, it is flat. */
async function rebuildChunk({ terrain, chunks }: GroundDamage, key: ChunkKey): Promise<Chunk> {
  const chunk = createChunk()
  let level = 1
  while (level <= TOP_LEVEL && chunks.has(ancestorChunk(key, level))) level++
  if (level > TOP_LEVEL) return chunk
  const coarse = await terrain.read(ancestorChunk(key, level))
  const origin = chunkBox(key)
  for (let y = 0; y < CHUNK_SIZE; y++)
    for (let x = 0; x < CHUNK_SIZE; x++)
      for (const layer of ['heights', 'grounds', 'permissions'] as const)
        chunk[layer][indexInChunk(x, y)] = coarse[layer][indexInChunk(origin.x + x, origin.y + y, level)]
  return chunk
}

/** Returns the root of a terrain with no damage. The coarser levels come out exactly, since they are made of the finest. */
export async function mendGround(db: Database, worldId: string, damage: GroundDamage, write: WriteBlob): Promise<Hash> {
  const { terrain, chunks } = damage
  if (chunks.size === 0) return terrain.hash
  const keys: ChunkKey[] = []
  for (const pageKey of terrain.root.pages.keys())
    for (const key of (await terrain.page(pageKey)).keys()) if (chunkLevel(key) === 0) keys.push(key)

  const damaged = new Set(chunks.values())
  const writeOver: WriteBlob = async (bytes) => {
    const hash = await write(bytes)
    // A blob that is there already is otherwise left as it is.
    if (damaged.has(hash))
      await db.blob.updateMany({ where: { worldId, hash }, data: { bytes: bytes as Uint8Array<ArrayBuffer> } })
    return hash
  }
  const chunk = (key: ChunkKey): Promise<Chunk> => (chunks.has(key) ? rebuildChunk(damage, key) : terrain.read(key))
  return writeTerrain({ bounds: terrain.bounds, keys, chunk }, writeOver)
}

export function describeGroundDamage({ chunks }: GroundDamage): string | undefined {
  const [first] = chunks
  if (!first) return undefined
  const { x, y } = chunkBox(first[0])
  const more = chunks.size > 1 ? ` (${chunks.size} chunks in all)` : ''
  return `The ground at (${x}, ${y}) is missing or corrupt${more}. Its blob is ${first[1]}.`
}
