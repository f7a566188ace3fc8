import type { Chunk } from '../world/chunk'
import type { Box, ChunkKey } from '../world/coordinates'
import type { StoredTerrain } from '../world/stored-terrain'
import type { Terrain } from '../world/terrain'

/** Keeps all that it loads, for work that needs a whole region at once. With bounds of its own it is only that region. */
export function heldTerrain(stored: StoredTerrain, bounds: Box = stored.bounds): Terrain {
  const chunks = new Map<ChunkKey, Chunk>()
  return {
    bounds,
    chunk: (key) => chunks.get(key),
    async load(keys) {
      for (const key of keys) if (!chunks.has(key)) chunks.set(key, await stored.read(key))
    },
  }
}
