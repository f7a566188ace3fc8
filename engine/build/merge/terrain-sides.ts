import type { Chunk } from '../../world/chunk'
import { boxContains, chunkLevel, cornersOf, type Box, type ChunkKey } from '../../world/coordinates'
import { forSamplesIn } from '../../world/landscape/landscape'
import { sameData } from '../../world/same-data'
import type { StoredTerrain } from '../../world/stored-terrain'
import { changedChunks } from '../snapshot-changes'
import type { GroundCodes } from './ground-codes'
import type { Side, TerrainLayer, Three } from './overlap'

export const LAYERS = ['heights', 'grounds', 'permissions'] as const

/** Heights sit on corners, and the rest on tiles. */
export const extentOfLayer = (layer: TerrainLayer, bounds: Box): Box =>
  layer === 'heights' ? cornersOf(bounds) : bounds

/** The three terrains of a merge, read in one set of ground codes. */
export class TerrainSides {
  constructor(
    readonly terrain: Three<StoredTerrain>,
    readonly recode: GroundCodes['recode'],
  ) {}

  async read(side: Side | 'base', key: ChunkKey): Promise<Chunk> {
    const chunk = await this.terrain[side].read(key)
    const recode = this.recode[side]
    return recode.size > 0 ? { ...chunk, grounds: chunk.grounds.map((code) => recode.get(code) ?? code) } : chunk
  }

  async readAll(key: ChunkKey): Promise<Three<Chunk>> {
    const [base, ours, theirs] = await Promise.all([
      this.read('base', key),
      this.read('ours', key),
      this.read('theirs', key),
    ])
    return { base, ours, theirs }
  }

  extents(layer: TerrainLayer): Three<Box> {
    const { base, ours, theirs } = this.terrain
    const extent = ({ bounds }: StoredTerrain): Box => extentOfLayer(layer, bounds)
    return { base: extent(base), ours: extent(ours), theirs: extent(theirs) }
  }

  /** The chunks that a side may have changed. Where a code has changed its meaning, the same bytes prove nothing. */
  async changedBy(side: Side): Promise<ChunkKey[]> {
    const [base, terrain] = [this.terrain.base, this.terrain[side]]
    const changed = await changedChunks(base, terrain)
    if (sameData([...this.recode.base], [...this.recode[side]])) return changed
    const pages = await Promise.all([...terrain.root.pages.keys()].map((key) => terrain.page(key)))
    return [
      ...new Set([...changed, ...pages.flatMap((page) => [...page.keys()].filter((key) => chunkLevel(key) === 0))]),
    ]
  }

  /** Whether a side has changed a sample of its own land for which `test` holds. */
  async hasChanged(
    side: Side,
    test: (layer: TerrainLayer, x: number, y: number, value: number) => boolean,
  ): Promise<boolean> {
    let found = false
    for (const key of await this.changedBy(side)) {
      const [before, after] = await Promise.all([this.read('base', key), this.read(side, key)])
      for (const layer of LAYERS) {
        const extents = this.extents(layer)
        forSamplesIn(key, extents[side], (x, y, at) => {
          const value = after[layer][at]
          found ||= (value !== before[layer][at] || !boxContains(extents.base, x, y)) && test(layer, x, y, value)
        })
      }
      if (found) break
    }
    return found
  }
}
