import type { Content } from '../world/content'
import {
  boxAround,
  chunkBox,
  chunksIn,
  clampToBox,
  intersectBoxes,
  type ChunkKey,
  type Point,
} from '../world/coordinates'
import { sameItems } from '../world/same-items'
import { chunksReaching } from '../world/scenery-index'
import { compilePopulation } from './compile-population'
import { compileTiles, terrainUnder, type TileSources } from './compile-tiles'
import type { WorldChange } from './server-part'

/** Tiles around the player that a playtest simulates: well past what anyone can see. */
const PLAYTEST_RADIUS = 128

export interface LiveSources extends TileSources {
  content: Content
  /** For each collection, a number that grows whenever it changes. */
  revisions: Record<keyof Content, number>
}

/** Compiles a draft for a playtest, only around the player and only where it has changed, so any size starts at once. */
export class LiveCompiler {
  private readonly chunkInputs = new Map<ChunkKey, unknown[]>()
  private populationInputs?: unknown[]

  constructor(private readonly sources: LiveSources) {}

  /** The terrain that `changesAround` needs loaded. */
  terrainAround(centre: Point): ChunkKey[] {
    return [...new Set(this.chunksAround(centre).flatMap((key) => terrainUnder(key, this.sources.terrain.bounds)))]
  }

  changesAround(centre: Point): WorldChange | undefined {
    const { terrain, scenery, content, revisions } = this.sources
    const change: WorldChange = { bounds: terrain.bounds, tiles: [] }

    // A world can grow while every chunk stays as it was.
    const edges = [terrain.bounds.x, terrain.bounds.y, terrain.bounds.width, terrain.bounds.height]
    const near = new Set(this.chunksAround(centre))
    // A chunk left behind is compiled again on return, rather than keeping its old ground in memory to compare with.
    for (const key of this.chunkInputs.keys()) if (!near.has(key)) this.chunkInputs.delete(key)
    for (const key of near) {
      const ground = terrainUnder(key, terrain.bounds).map((under) => terrain.chunk(under))
      if (ground.includes(undefined)) continue
      const cells = chunksReaching(chunkBox(key)).map((cell) => scenery.inChunk(cell))
      const inputs = [...edges, ...ground, ...cells, revisions.settings, revisions.sceneryKinds]
      if (sameItems(this.chunkInputs.get(key), inputs)) continue
      this.chunkInputs.set(key, inputs)
      change.tiles.push([key, compileTiles(key, this.sources)])
    }

    const populationInputs = [...edges, revisions.spawns, revisions.entityKinds, revisions.routes]
    if (!sameItems(this.populationInputs, populationInputs))
      change.population = compilePopulation(content, terrain.bounds)
    this.populationInputs = populationInputs
    return change.tiles.length > 0 || change.population ? change : undefined
  }

  private chunksAround(centre: Point): ChunkKey[] {
    const { bounds } = this.sources.terrain
    // A player on land that is trimmed away needs the nearest that is left, to be put on.
    return chunksIn(intersectBoxes(boxAround(clampToBox(centre, bounds), PLAYTEST_RADIUS), bounds))
  }
}
