import { BUILTIN_CATALOG } from '../../../world/builtin-catalog'
import { createChunk } from '../../../world/chunk'
import {
  COLLECTION_NAMES,
  COLLECTIONS,
  emptyContent,
  type CollectionName,
  type Content,
  type Snapshot,
} from '../../../world/content'
import {
  boxContains,
  chunkKeyAt,
  chunksIn,
  cornersOf,
  indexInChunk,
  type Box,
  type Point,
} from '../../../world/coordinates'
import { MemoryBlobs } from '../../../world/testing/memory-blobs'
import { writeTerrain } from '../../../world/write-terrain'
import { draw, Grid } from '../../../nav/testing/grid'
import { checkSnapshot } from '../checker'
import type { Problem } from '../problem'

const SCENERY: Record<string, string> = { '#': 'wall', '=': 'fence', o: 'oak' }
const SPAWNS: Record<string, string> = {
  P: 'player',
  F: 'farmer',
  W: 'wolf',
  T: 'troll',
  B: 'bird',
  s: 'sheep',
  i: 'sword',
}
const PAINTED: Record<string, number> = { '~': 2, X: 3 }

/**
 * A flat world drawn as text, north row first: `#` is a wall, `=` a fence, `o` an oak, and `~` and `X` are painted
 * fly-only and blocked. `P` is a player start, `F` a farmer with a quest, `W` a wolf, `T` a troll, `B` a bird, `s` a
 * sheep and `i` a sword. The first of each has its mark for an id. Any other mark only names a tile.
 */
export class DrawnWorld {
  readonly blobs = new MemoryBlobs()
  readonly content = Object.fromEntries(
    COLLECTION_NAMES.map((name) => [name, new Map<string, unknown>({ ...emptyContent(), ...BUILTIN_CATALOG }[name])]),
  ) as unknown as Content
  bounds: Box
  private readonly grid: Grid

  constructor(drawing: string) {
    this.grid = new Grid(drawing)
    this.bounds = this.grid.bounds
    for (const { x, y, mark } of this.grid.marks()) {
      if (SCENERY[mark]) this.place(`at.${x}.${y}`, { kind: SCENERY[mark], x, y })
      if (SPAWNS[mark])
        this.put('spawns', this.content.spawns.has(mark) ? `at.${x}.${y}` : mark, {
          kind: SPAWNS[mark],
          x,
          y,
          rotation: 0,
        })
    }
  }

  at(mark: string): Point {
    return this.grid.find(mark)
  }

  put(collection: CollectionName, id: string, value: object): this {
    ;(this.content[collection] as Map<string, object>).set(id, COLLECTIONS[collection].parse(value))
    return this
  }

  set(collection: CollectionName, id: string, fields: object): this {
    const entries = Object.entries({ ...this.content[collection].get(id), ...fields })
    return this.put(collection, id, Object.fromEntries(entries.filter(([, value]) => value !== null)))
  }

  remove(collection: CollectionName, id: string): this {
    ;(this.content[collection] as Map<string, object>).delete(id)
    return this
  }

  place(id: string, scenery: object): this {
    return this.put('scenery', id, { rotation: 0, scale: 1, ...scenery })
  }

  /** An area of the one tile with that mark. */
  area(mark: string, fields: object = {}): this {
    const { x, y } = this.at(mark)
    const points = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([east, north]) => ({ x: x + east, y: y + north })) // prettier-ignore
    return this.put('areas', mark, { name: `Area ${mark}`, points, ...fields })
  }

  /** Through the tiles with those marks. */
  route(marks: string, fields: object = {}): this {
    const points = [...marks].map((mark) => ({ x: this.at(mark).x + 0.5, y: this.at(mark).y + 0.5 }))
    return this.put('routes', 'road', { name: 'Road', keepClear: 0, points, ...fields })
  }

  async snapshot(): Promise<Snapshot> {
    const { bounds, content } = this
    const chunks = new Map(chunksIn(cornersOf(bounds)).map((key) => [key, createChunk()]))
    for (const { x, y, mark } of this.grid.marks())
      if (PAINTED[mark]) chunks.get(chunkKeyAt(x, y))!.permissions[indexInChunk(x, y)] = PAINTED[mark]
    const keys = [...chunks.keys()]
    return {
      content,
      terrain: await writeTerrain({ bounds, keys, chunk: (key) => chunks.get(key)! }, this.blobs.write),
    }
  }

  async problems(): Promise<Problem[]> {
    return checkSnapshot(await this.snapshot(), async (hash) => this.blobs.stored.get(hash))
  }

  async report(): Promise<string[]> {
    return (await this.problems()).map(({ severity, message }) => `${severity}: ${message}`)
  }

  /** Applies the fix of every problem, and reports what is left. */
  async reportAfterFixes(): Promise<string[]> {
    for (const { fix } of await this.problems())
      if (fix?.op === 'add') this.put(fix.collection, 'added', fix.value)
      else if (fix?.op === 'set') this.set(fix.collection, fix.id, fix.fields)
      else if (fix) this.remove(fix.collection, fix.id)
    return this.report()
  }

  /** With `x` on the tiles of a problem's region. */
  drawRegion({ region = [] }: Problem): string {
    return draw(this.bounds, (x, y) => (region.some((box) => boxContains(box, x, y)) ? 'x' : '.'))
  }
}
