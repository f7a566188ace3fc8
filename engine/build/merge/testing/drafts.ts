import type { Hash } from '../../../world/blobs'
import { copyChunk, type Chunk } from '../../../world/chunk'
import type { CollectionName, Content, Snapshot } from '../../../world/content'
import { chunkKeyAt, indexInChunk, type Box, type ChunkKey } from '../../../world/coordinates'
import { flatLandscape } from '../../../world/landscape/flat'
import { StoredTerrain } from '../../../world/stored-terrain'
import { MemoryBlobs } from '../../../world/testing/memory-blobs'
import { boundsOf, snapshotOf } from '../../../world/testing/snapshots'
import { writeTerrain } from '../../../world/write-terrain'
import { storeSnapshot } from '../../snapshot-writer'
import { StoredSnapshot, type ObjectValue } from '../../stored-snapshot'
import { planMerge, settleMerge, type MergePlan } from '../merge'
import type { Take, TerrainLayer } from '../overlap'

export const blobs = new MemoryBlobs()

export interface Change {
  bounds?: Box
  samples?: [layer: TerrainLayer, x: number, y: number, value: number][]
  /** By `collection/id`: the fields to set, or null to delete it. */
  objects?: Record<string, ObjectValue | null>
}

export const open = (hash: Hash): Promise<StoredSnapshot> => StoredSnapshot.open(hash, blobs.read)
export const terrainOf = async (hash: Hash): Promise<StoredTerrain> =>
  StoredTerrain.open((await open(hash)).root.terrain, blobs.read)

/** Flat, with only its ground materials in the catalog unless `whole`. */
export async function flatWorld(size: number, whole = true): Promise<Hash> {
  const snapshot = await snapshotOf(flatLandscape(boundsOf(size)), blobs)
  const kept = Object.entries(snapshot.content).map(([name, objects]) => [
    name,
    whole || name === 'grounds' ? objects : new Map(),
  ])
  return storeSnapshot({ ...snapshot, content: Object.fromEntries(kept) as Content }, blobs.write)
}

export async function changed(hash: Hash, { bounds, samples = [], objects = {} }: Change): Promise<Hash> {
  const [snapshot, base]: [Snapshot, StoredTerrain] = [await (await open(hash)).load(), await terrainOf(hash)]
  for (const [key, fields] of Object.entries(objects)) {
    const [collection, id] = key.split('/') as [CollectionName, string]
    const map = snapshot.content[collection] as Map<string, ObjectValue>
    if (fields) map.set(id, { ...map.get(id), ...fields })
    else map.delete(id)
  }
  const chunks = new Map<ChunkKey, Chunk>()
  for (const [layer, x, y, value] of samples) {
    const key = chunkKeyAt(x, y)
    if (!chunks.has(key)) chunks.set(key, copyChunk(await base.read(key)))
    chunks.get(key)![layer][indexInChunk(x, y)] = value
  }
  const rewrite = {
    base,
    bounds: bounds ?? base.bounds,
    keys: chunks.keys(),
    chunk: (key: ChunkKey) => chunks.get(key)!,
  }
  return storeSnapshot({ ...snapshot, terrain: await writeTerrain(rewrite, blobs.write) }, blobs.write)
}

/** North first, with its south-west sample at (`west`, 0). A digit is a value, and a dot is left alone. */
export function drawn(layer: TerrainLayer, drawing: string, west = 0): Change {
  const rows = drawing.trim().split(/\s+/).reverse()
  const samples: Change['samples'] = rows.flatMap((row, y) =>
    [...row].flatMap((mark, x): Required<Change>['samples'] =>
      mark === '.' ? [] : [[layer, west + x, y, Number(mark)]],
    ),
  )
  return { samples }
}

export async function sampleOf(hash: Hash, layer: TerrainLayer, x: number, y: number): Promise<number> {
  return (await (await terrainOf(hash)).read(chunkKeyAt(x, y)))[layer][indexInChunk(x, y)]
}

export async function rowOf(hash: Hash, layer: TerrainLayer, y: number, length: number, west = 0): Promise<string> {
  const values = await Promise.all(Array.from({ length }, (_, x) => sampleOf(hash, layer, west + x, y)))
  return values.map((value) => value || '.').join('')
}

export async function objectOf(hash: Hash, key: string): Promise<ObjectValue | undefined> {
  const [collection, id] = key.split('/') as [CollectionName, string]
  return (await (await open(hash)).objects(collection)).get(id)
}

export type TestMerge = MergePlan & { taking(take?: Take): Promise<Hash> }

export async function merge(base: Hash, ours: Hash | Change, theirs: Hash | Change): Promise<TestMerge> {
  const stored = (side: Hash | Change): Hash | Promise<Hash> => (typeof side === 'string' ? side : changed(base, side))
  const plan = await planMerge({ base, ours: await stored(ours), theirs: await stored(theirs) }, blobs)
  return { ...plan, taking: (take = 'ours') => settleMerge(plan, () => take, blobs) }
}
