import { capitalised } from '@/app/data/format'
import { explainTile } from '@/engine/build/explain-tile'
import { LiveTiles } from '@/engine/build/live-tiles'
import type { Draft } from '@/engine/draft/draft'
import type { ChunkKey, Point } from '@/engine/world/coordinates'

/** So that turning the overlay on, or moving the water, never stalls a frame. */
const CHUNKS_A_FRAME = 4

/** Compiles the chunks that the permissions overlay asks for, a few in each frame. */
export class TilePermissions {
  private readonly tiles: LiveTiles
  private asked: ChunkKey[] = []
  private compiled = 0

  constructor(draft: Draft) {
    this.tiles = new LiveTiles(draft)
  }

  readonly of = (keys: ChunkKey[]): (Uint8Array | undefined)[] => {
    this.asked.push(...keys)
    for (const key of keys) if (this.compiled < CHUNKS_A_FRAME && this.tiles.refresh(key)) this.compiled++
    return keys.map((key) => this.tiles.get(key))
  }

  /** Returns whether some may be left for the next frame. */
  endFrame(): boolean {
    const behind = this.compiled === CHUNKS_A_FRAME
    this.tiles.keepOnly(this.asked)
    this.asked = []
    this.compiled = 0
    return behind
  }
}

/** Such as “Blocked: the footprint of Oak”. */
export function describePermission(draft: Draft, { x, y }: Point): string | undefined {
  const found = explainTile({ x: Math.floor(x), y: Math.floor(y) }, draft)
  return found && capitalised([found.permission, found.reason].filter(Boolean).join(': '))
}
