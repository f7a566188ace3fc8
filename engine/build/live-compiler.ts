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

/** Compiles a draft for a playtest, only around its players and only where it has changed, so any size starts at once. */
export class LiveCompiler {
  private readonly tiles: LiveTiles
  private gameplayInputs?: unknown[]
  /** The chunks that an interrupted round has yet to look at. They go first, so a long stroke cannot starve them. */
  private waiting: ChunkKey[] = []

  constructor(private readonly sources: LiveSources) {
    this.tiles = new LiveTiles(sources)
  }

  get behind(): boolean {
    return this.waiting.length > 0
  }

  /** The terrain that `changesAround` needs loaded. */
  terrainAround(centres: Point[]): ChunkKey[] {
    return [...new Set(this.chunksAround(centres).flatMap((key) => terrainUnder(key, this.sources.terrain.bounds)))]
  }

  /** `enough` is asked after each chunk that is compiled. If it says so, the rest are left for the next call. */
  changesAround(centres: Point[], enough = (): boolean => false): WorldChange | undefined {
    const { terrain, content, revisions } = this.sources
    const change: WorldChange = { bounds: terrain.bounds, tiles: [] }

    const near = this.chunksAround(centres)
    this.tiles.keepOnly(near)
    this.waiting = this.behind ? this.waiting.filter((key) => near.includes(key)) : near
    for (let key; (key = this.waiting.shift()) !== undefined;) {
      if (!this.tiles.refresh(key)) continue
      change.tiles.push([key, this.tiles.get(key)!])
      if (enough()) break
    }

    const gameplayInputs = [...Object.values(terrain.bounds), ...GAMEPLAY_COLLECTIONS.map((name) => revisions[name])]
    if (!sameItems(this.gameplayInputs, gameplayInputs)) change.gameplay = compileGameplay(content, terrain.bounds)
    this.gameplayInputs = gameplayInputs
    return change.tiles.length > 0 || change.gameplay ? change : undefined
  }

  private chunksAround(centres: Point[]): ChunkKey[] {
    const { bounds } = this.sources.terrain
    // A player on land that is trimmed away needs the nearest that is left, to be put on.
    const around = (centre: Point): ChunkKey[] =>
      chunksIn(intersectBoxes(boxAround(clampToBox(centre, bounds), PLAYTEST_RADIUS), bounds))
    return [...new Set(centres.flatMap(around))]
  }
}
