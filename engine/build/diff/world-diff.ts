import type { ChangedGround } from '../../world/changed-ground'
import { settingsOf } from '../../world/content'
import {
  chunkBox,
  chunkLevel,
  intersectBoxes,
  chunksIn,
  neighbourChunk,
  TOP_LEVEL,
  type ChunkKey,
} from '../../world/coordinates'
import { terrainOf } from '../restore/restore-ground'
import { changedChunks, changedObjects, type ChangedObject } from '../snapshot-changes'
import type { StoredSnapshot } from '../stored-snapshot'
import { GroundDiff } from './ground-diff'
import { chunksUnderScenery, placedChanges, touchesScenery, type PlacedChange } from './object-diff'
import type { Pair, Sides } from './sides'

/** All that differs between two snapshots, however much that is. The list and the viewport both read it. */
export class WorldDiff {
  readonly placed: PlacedChange[]
  /** The chunks in which a tile may have become blocked or open. */
  readonly unsettled: ReadonlySet<ChunkKey>
  private readonly underScenery: Set<ChunkKey>

  private constructor(
    readonly sides: Sides,
    readonly changed: ChangedObject[],
    readonly ground: GroundDiff,
    /** For each level, the chunks whose bytes differ. */
    readonly rewritten: ReadonlySet<ChunkKey>[],
  ) {
    this.placed = placedChanges(changed, sides)
    this.underScenery = chunksUnderScenery(changed, this.placed, sides)
    const flooded = settingsOf(sides.before.content).waterLevel !== settingsOf(sides.after.content).waterLevel
    // A chunk's first corners are also the last of the chunks to its west and south.
    const reshaped = [...rewritten[0]].flatMap((key) =>
      [0, 1, 2, 3].map((at) => neighbourChunk(key, -(at & 1), -(at >> 1))),
    )
    this.unsettled = new Set([...this.underScenery, ...reshaped, ...(flooded ? chunksIn(ground.shared) : [])])
  }

  /** The sides need not hold their scenery until `loadScenery` has resolved, nor their spawns at all. */
  static async open(
    { before, after }: Pair<StoredSnapshot>,
    sides: Sides,
    loadScenery?: () => Promise<unknown>,
  ): Promise<WorldDiff> {
    const [changed, old, fresh] = await Promise.all([
      changedObjects(before, after),
      terrainOf(before),
      terrainOf(after),
    ])
    const levels = Array.from(
      { length: TOP_LEVEL + 1 },
      async (_, level) => new Set(await changedChunks(old, fresh, level)),
    )
    const [rewritten] = await Promise.all([Promise.all(levels), touchesScenery(changed) && loadScenery?.()])
    return new WorldDiff(sides, changed, new GroundDiff(sides, loadScenery), rewritten)
  }

  /** False where it is known to be the same without reading it. */
  mayDiffer(key: ChunkKey): boolean {
    const land = intersectBoxes(chunkBox(key), this.sides.after.terrain.bounds)
    const old = intersectBoxes(land, this.ground.shared)
    const grown = old.width * old.height < land.width * land.height
    return grown || this.ground.recoded || this.rewritten[chunkLevel(key)].has(key) || this.unsettled.has(key)
  }

  chunk(key: ChunkKey, permissions = true): Promise<ChangedGround> {
    return this.ground.chunk(key, permissions && this.unsettled.has(key), this.underScenery.has(key))
  }
}
