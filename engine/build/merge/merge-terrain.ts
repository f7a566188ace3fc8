import type { Hash, WriteBlob } from '../../world/blobs'
import { copyChunk, MAX_HEIGHT, type Chunk } from '../../world/chunk'
import {
  boxContains,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  clamp,
  cornersOf,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../../world/coordinates'
import { forSamplesIn } from '../../world/landscape/landscape'
import { sameData } from '../../world/same-data'
import type { StoredTerrain } from '../../world/stored-terrain'
import { writeTerrain } from '../../world/write-terrain'
import { fillCornerLand } from './corner-land'
import type { Chooser, Take, TerrainLayer } from './overlap'
import { CELL_SIZE, RegionFinder, type Region } from './regions'
import { extentOfLayer, LAYERS, type TerrainSides } from './terrain-sides'

const holds = (outer: Box, inner: Box): boolean => sameData(intersectBoxes(outer, inner), inner)

/** Stores our terrain with every change of theirs that overlaps none of ours. */
export async function mergeTerrain(
  sides: TerrainSides,
  bounds: Box,
  write: WriteBlob,
): Promise<{ terrain: Hash; regions: Region[] }> {
  const { base, ours, theirs } = sides.terrain
  const recoded = sides.recode.base.size + sides.recode.theirs.size > 0
  if (ours.hash === base.hash && !recoded && sameData(bounds, theirs.bounds))
    return { terrain: theirs.hash, regions: [] }

  const keys = new Set(await sides.changedBy('theirs'))
  // Land that is new may be as empty as what was there before.
  if (!sameData(bounds, ours.bounds) || !sameData(base.bounds, theirs.bounds)) {
    const old = intersectBoxes(base.bounds, ours.bounds)
    for (const key of chunksIn(cornersOf(bounds))) if (!holds(old, chunkBox(key))) keys.add(key)
  }
  const hasCornerLand = (key: ChunkKey): boolean =>
    (['heights', 'grounds'] as const).some((layer) => {
      const part = intersectBoxes(chunkBox(key), extentOfLayer(layer, bounds))
      const extents = sides.extents(layer)
      return part.width * part.height > 0 && !holds(extents.ours, part) && !holds(extents.theirs, part)
    })
  for (const key of keys)
    if (!recoded && !hasCornerLand(key) && (await ours.hashOf(key)) === (await theirs.hashOf(key))) keys.delete(key)

  const finders = LAYERS.map((layer) => new RegionFinder(layer))
  async function chunk(key: ChunkKey): Promise<Chunk> {
    const chunks = await sides.readAll(key)
    const merged = copyChunk(chunks.ours)
    LAYERS.forEach((layer, index) => {
      const [was, mine, yours] = [chunks.base[layer], chunks.ours[layer], chunks.theirs[layer]]
      const [extents, values] = [sides.extents(layer), merged[layer]]
      forSamplesIn(key, chunkBox(key), (x, y, at) => {
        if (mine[at] === yours[at]) return
        const [inOurs, inTheirs] = [boxContains(extents.ours, x, y), boxContains(extents.theirs, x, y)]
        const isNew = inOurs && !boxContains(extents.base, x, y)
        if (inOurs !== inTheirs) values[at] = inOurs ? mine[at] : yours[at]
        else if (!isNew && mine[at] === was[at]) values[at] = yours[at]
        else if (!isNew && yours[at] === was[at]) return
        else if (inOurs) finders[index].add(x, y, isNew ? 0 : was[at], mine[at], yours[at])
        // Out of bounds, where nobody can see it. Any rule will do that is the same either way round.
        else values[at] = Math.max(mine[at], yours[at])
      })
    })
    if (hasCornerLand(key)) await fillCornerLand(merged, key, sides, bounds)
    return merged
  }
  const terrain = await writeTerrain({ base: ours, bounds, keys, chunk }, write)
  return { terrain, regions: finders.flatMap((finder) => finder.regions()) }
}

/** `merged` has ours in every region. */
export function settleRegions(
  sides: TerrainSides,
  merged: StoredTerrain,
  regions: readonly Region[],
  choose: Chooser,
  write: WriteBlob,
): Promise<Hash> {
  const cellsByChunk = new Map<ChunkKey, { cell: Point; layer: TerrainLayer; take: Take | 'base' }[]>()
  for (const { id, layer, cells } of regions) {
    const take = choose(id)
    // Only heights can be added together.
    if (take === 'ours' || (take === 'both' && layer !== 'heights')) continue
    for (const cell of cells) {
      const key = chunkKeyAt(cell.x, cell.y)
      if (!cellsByChunk.get(key)?.push({ cell, layer, take })) cellsByChunk.set(key, [{ cell, layer, take }])
    }
  }

  async function chunk(key: ChunkKey): Promise<Chunk> {
    const [chunks, settled] = await Promise.all([sides.readAll(key), merged.read(key).then(copyChunk)])
    for (const { cell, layer, take } of cellsByChunk.get(key)!) {
      const extents = sides.extents(layer)
      const box = [extents.ours, extents.theirs].reduce(intersectBoxes, {
        ...cell,
        width: CELL_SIZE,
        height: CELL_SIZE,
      })
      forSamplesIn(key, box, (x, y, at) => {
        const [was, mine, yours] = [chunks.base[layer][at], chunks.ours[layer][at], chunks.theirs[layer][at]]
        const isNew = !boxContains(extents.base, x, y)
        // Where both rose by the same amount counts too, or two hills taken together would have a groove between them.
        if (!isNew && (mine === was || yours === was)) return
        if (take !== 'both') settled[layer][at] = chunks[take][layer][at]
        else settled[layer][at] = isNew ? (mine + yours) >> 1 : clamp(mine + yours - was, -MAX_HEIGHT, MAX_HEIGHT)
      })
    }
    return settled
  }
  return writeTerrain({ base: merged, bounds: merged.bounds, keys: cellsByChunk.keys(), chunk }, write)
}
