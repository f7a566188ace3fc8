import { EMPTY_CHUNK, type Chunk } from '../world/chunk'
import {
  ancestorChunk,
  boxesOverlap,
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  neighbourChunk,
  TOP_LEVEL,
  type Box,
  type ChunkKey,
} from '../world/coordinates'
import type { Terrain } from '../world/terrain'

/** A chunk and the eight around it, each from the finest level that is loaded. */
export type Surroundings = { key: ChunkKey; chunk: Chunk | undefined }[]

export function surroundingsOf(terrain: Terrain, middle: ChunkKey): Surroundings {
  const surroundings: Surroundings = []
  for (let around = 0; around < 9; around++) {
    const own = neighbourChunk(middle, (around % 3) - 1, Math.floor(around / 3) - 1)
    let key = own
    let chunk = terrain.chunk(key)
    for (let level = chunkLevel(own) + 1; level <= TOP_LEVEL && !chunk; level++)
      chunk = terrain.chunk((key = ancestorChunk(own, level)))
    surroundings.push({ key, chunk })
  }
  return surroundings
}

/** Where one layer differs between two readings, within an area. This is what keeps an edit from costing its neighbours anything. */
export function changesWithin(area: Box, layer: 'heights' | 'grounds', before: Surroundings, now: Surroundings): Box[] {
  const changes: Box[] = []
  for (let index = 0; index < now.length; index++) {
    const { key, chunk } = now[index]
    const old = before[index]
    if (old.chunk?.[layer] === chunk?.[layer]) continue
    const box = old.key === key && old.chunk && chunk ? difference(key, old.chunk[layer], chunk[layer]) : chunkBox(key)
    if (box && boxesOverlap(box, area)) changes.push(box)
  }
  return changes
}

type Layer = Int32Array | Uint16Array
/** Nine nodes ask about each changed chunk. The older layer is the key, so that nothing keeps a chain of them alive. */
const differences = new WeakMap<Layer, WeakMap<Layer, Box | undefined>>()

function difference(key: ChunkKey, before: Layer, now: Layer): Box | undefined {
  // The empty chunk stands in many places, so nothing is remembered about it.
  if ([before, now].some((layer) => layer === EMPTY_CHUNK.heights || layer === EMPTY_CHUNK.grounds))
    return compare(key, before, now)
  const known = differences.get(before) ?? new WeakMap()
  if (!known.has(now)) differences.set(before, known.set(now, compare(key, before, now)))
  return known.get(now)
}

function compare(key: ChunkKey, before: Layer, now: Layer): Box | undefined {
  let [west, east, south, north] = [CHUNK_SIZE, -1, CHUNK_SIZE, -1]
  for (let index = 0; index < now.length; index++) {
    if (before[index] === now[index]) continue
    west = Math.min(west, index & 63)
    east = Math.max(east, index & 63)
    south = Math.min(south, index >> 6)
    north = index >> 6
  }
  if (north < 0) return undefined
  const { x, y } = chunkBox(key)
  const step = 1 << chunkLevel(key)
  return {
    x: x + west * step,
    y: y + south * step,
    width: (east - west + 1) * step,
    height: (north - south + 1) * step,
  }
}
