import { LiveTiles } from '../../build/live-tiles'
import type { Draft } from '../../draft/draft'
import { Navigator } from '../../nav/navigator'
import { TileMap } from '../../nav/tile-map'
import {
  CHUNK_SIZE,
  chunksIn,
  cornersOf,
  grownBy,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../../world/coordinates'

/** How far beyond the rectangle between its ends a path may stray. */
export const SURVEY_MARGIN = 128
/** So that a long path never stalls a frame. */
const CHUNKS_A_FRAME = 6

/** `stale` is good enough to show, but some edits are not in it yet. */
export type SurveyState = 'current' | 'stale' | 'compiling' | 'loading' | 'failed'

/** The game's view of a part of a draft, kept up with its edits. */
export class PathSurvey {
  readonly tiles: TileMap
  readonly navigator: Navigator
  private readonly live: LiveTiles
  private fetching?: 'loading' | 'failed'

  constructor(private readonly draft: Draft) {
    this.live = new LiveTiles(draft)
    this.tiles = new TileMap({ x: 0, y: 0, width: 0, height: 0 })
    this.navigator = new Navigator(this.tiles)
  }

  get coversTheWorld(): boolean {
    const [mine, world] = [this.tiles.bounds, this.draft.terrain.bounds]
    return mine.width === world.width && mine.height === world.height
  }

  /** Lets the next `lookAround` ask again for ground that could not be fetched. */
  retry(): void {
    if (this.fetching === 'failed') this.fetching = undefined
  }

  /** Does one frame's share of the work. */
  lookAround(ends: Box): SurveyState {
    const { terrain } = this.draft
    const area = intersectBoxes(grownBy(ends, SURVEY_MARGIN), terrain.bounds)
    const keys = chunksIn(area)
    const missing = chunksIn(intersectBoxes(grownBy(area, CHUNK_SIZE), cornersOf(terrain.bounds))).filter(
      (key) => !terrain.chunk(key),
    )
    if (missing.length > 0) return this.fetch(missing)

    this.live.keepOnly(keys)
    let compiled = 0
    for (const key of keys) if (compiled < CHUNKS_A_FRAME && this.live.refresh(key)) compiled++
    if (!keys.every((key) => this.live.get(key))) return 'compiling'
    this.tiles.bounds = area
    for (const key of keys) this.tiles.setChunk(key, this.live.get(key)!)
    return compiled < CHUNKS_A_FRAME ? 'current' : 'stale'
  }

  private fetch(keys: ChunkKey[]): SurveyState {
    if (this.fetching) return this.fetching
    this.draft.terrain.load(keys).then(
      () => (this.fetching = undefined),
      () => (this.fetching = 'failed'),
    )
    return (this.fetching = 'loading')
  }
}
