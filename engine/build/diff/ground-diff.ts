import { MARK, type ChangedGround } from '../../world/changed-ground'
import type { Content } from '../../world/content'
import {
  boxContains,
  boxesOverlap,
  CHUNK_AREA,
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  cornersOf,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../../world/coordinates'
import { sameItems } from '../../world/same-items'
import { NO_SCENERY } from '../../world/scenery-index'
import { compileTiles, terrainUnder } from '../compile-tiles'
import { SIDE_NAMES, type Pair, type Sides } from './sides'

/** Where two grounds share a code, the first by id has it. */
export function groundsByCode({ grounds }: Content): Map<number, string> {
  return new Map([...grounds].sort(([a], [b]) => (a < b ? 1 : -1)).map(([id, { code }]) => [code, id]))
}

/** Compares the land of two worlds, a chunk at a time. */
export class GroundDiff {
  /** The tiles that both have. */
  readonly shared: Box
  /** Whether some code means one ground before and another after, so that the same bytes prove nothing. */
  readonly recoded: boolean
  private readonly grounds: Pair<Map<number, string>>

  /** The sides' scenery is not read before `loadScenery` has resolved. */
  constructor(
    private readonly sides: Sides,
    private readonly loadScenery: () => Promise<unknown> = async () => undefined,
  ) {
    const { before, after } = sides
    this.shared = intersectBoxes(before.terrain.bounds, after.terrain.bounds)
    this.grounds = { before: groundsByCode(before.content), after: groundsByCode(after.content) }
    this.recoded = [...this.grounds.before.keys()].some((code) => !this.sameGround(code, code))
  }

  /** With `permissions`, a chunk of level 0 also says which tiles became blocked or open. */
  async chunk(key: ChunkKey, permissions: boolean, sceneryChanged: boolean): Promise<ChangedGround> {
    const compiled = permissions && chunkLevel(key) === 0 && boxesOverlap(chunkBox(key), this.shared)
    const tiles = compiled ? await this.tilesOf(key, sceneryChanged) : undefined
    await this.load(key, false)
    const [before, after] = SIDE_NAMES.map((side) => this.sides[side].terrain.chunk(key)!)
    const { shared } = this
    const corners = shared.width * shared.height > 0 ? cornersOf(shared) : shared
    const [origin, step] = [chunkBox(key), 1 << chunkLevel(key)]
    const [rise, marks] = [new Int32Array(CHUNK_AREA), new Uint8Array(CHUNK_AREA)]
    for (let at = 0; at < CHUNK_AREA; at++) {
      const x = origin.x + (at % CHUNK_SIZE) * step
      const y = origin.y + (at >> 6) * step
      if (boxContains(corners, x, y)) rise[at] = after.heights[at] - before.heights[at]
      if (!boxContains(shared, x, y)) {
        if (boxContains(this.sides.after.terrain.bounds, x, y)) marks[at] = MARK.newLand
        continue
      }
      const stricter = tiles ? tiles.after[at] - tiles.before[at] : 0
      if (stricter) marks[at] = stricter > 0 ? MARK.blocked : MARK.opened
      const paintedInVain = !stricter && before.permissions[at] !== after.permissions[at]
      if (paintedInVain || !this.sameGround(before.grounds[at], after.grounds[at])) marks[at] |= MARK.repainted
    }
    return { rise, marks }
  }

  private sameGround(before: number, after: number): boolean {
    const old = this.grounds.before.get(before)
    const fresh = this.grounds.after.get(after)
    return old === undefined || fresh === undefined ? before === after : old === fresh
  }

  private async load(key: ChunkKey, withCorners: boolean): Promise<void> {
    const terrains = SIDE_NAMES.map((side) => this.sides[side].terrain)
    await Promise.all(terrains.map((each) => each.load(withCorners ? terrainUnder(key, each.bounds) : [key])))
  }

  /** Most strokes change nobody's footing, which the bare ground shows, and so need no scenery. */
  private async tilesOf(key: ChunkKey, sceneryChanged: boolean): Promise<Pair<Uint8Array> | undefined> {
    if (!sceneryChanged) {
      await this.load(key, true)
      const [before, after] = SIDE_NAMES.map((side) => [
        compileTiles(key, { ...this.sides[side], scenery: { inChunk: () => NO_SCENERY } }),
        this.sides[side].terrain.chunk(key)!.permissions,
      ])
      if (before.every((values, index) => sameItems(values, after[index]))) return undefined
    }
    await this.loadScenery()
    await this.load(key, true)
    return { before: compileTiles(key, this.sides.before), after: compileTiles(key, this.sides.after) }
  }
}
