import { chunkBox, type ChunkKey } from '../world/coordinates'
import { sameItems } from '../world/same-items'
import { chunksReaching } from '../world/scenery-index'
import { compileTiles, terrainUnder, type TileSources } from './compile-tiles'

/** The permissions of some of a draft's chunks, each compiled again only when what it was made from has changed. */
export class LiveTiles {
  private readonly chunks = new Map<ChunkKey, { inputs: unknown[]; tiles: Uint8Array }>()

  constructor(private readonly sources: TileSources & { revisions: Record<'settings' | 'sceneryKinds', number> }) {}

  /** As of its last `refresh`. */
  get(key: ChunkKey): Uint8Array | undefined {
    return this.chunks.get(key)?.tiles
  }

  /** Returns whether it was compiled. It is not while its ground is missing. */
  refresh(key: ChunkKey): boolean {
    const { terrain, scenery, revisions } = this.sources
    const ground = terrainUnder(key, terrain.bounds).map((under) => terrain.chunk(under))
    if (ground.includes(undefined)) return false
    const cells = chunksReaching(chunkBox(key)).map((cell) => scenery.inChunk(cell))
    const inputs = [...ground, ...cells, revisions.settings, revisions.sceneryKinds, ...Object.values(terrain.bounds)]
    if (sameItems(this.chunks.get(key)?.inputs, inputs)) return false
    this.chunks.set(key, { inputs, tiles: compileTiles(key, this.sources) })
    return true
  }

  /** A chunk left behind is compiled again on return, rather than keeping its old ground in memory to compare with. */
  keepOnly(keys: ChunkKey[]): void {
    const kept = new Set(keys)
    for (const key of this.chunks.keys()) if (!kept.has(key)) this.chunks.delete(key)
  }
}
