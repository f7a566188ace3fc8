import type { Content } from '../world/content'
import { boxAround, chunksIn, clampToBox, intersectBoxes, type ChunkKey, type Point } from '../world/coordinates'
import { sameItems } from '../world/same-items'
import { compileGameplay, GAMEPLAY_COLLECTIONS } from './compile-gameplay'
import { terrainUnder, type TileSources } from './compile-tiles'
import { LiveTiles } from './live-tiles'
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
  private readonly tiles: LiveTiles
  private gameplayInputs?: unknown[]

  constructor(private readonly sources: LiveSources) {
    this.tiles = new LiveTiles(sources)
  }

  /** The terrain that `changesAround` needs loaded. */
  terrainAround(centre: Point): ChunkKey[] {
    return [...new Set(this.chunksAround(centre).flatMap((key) => terrainUnder(key, this.sources.terrain.bounds)))]
  }

  changesAround(centre: Point): WorldChange | undefined {
    const { terrain, content, revisions } = this.sources
    const change: WorldChange = { bounds: terrain.bounds, tiles: [] }

    const near = this.chunksAround(centre)
    this.tiles.keepOnly(near)
    for (const key of near) if (this.tiles.refresh(key)) change.tiles.push([key, this.tiles.get(key)!])

    const gameplayInputs = [...Object.values(terrain.bounds), ...GAMEPLAY_COLLECTIONS.map((name) => revisions[name])]
    if (!sameItems(this.gameplayInputs, gameplayInputs)) change.gameplay = compileGameplay(content, terrain.bounds)
    this.gameplayInputs = gameplayInputs
    return change.tiles.length > 0 || change.gameplay ? change : undefined
  }

  private chunksAround(centre: Point): ChunkKey[] {
    const { bounds } = this.sources.terrain
    // A player on land that is trimmed away needs the nearest that is left, to be put on.
    return chunksIn(intersectBoxes(boxAround(clampToBox(centre, bounds), PLAYTEST_RADIUS), bounds))
  }
}
