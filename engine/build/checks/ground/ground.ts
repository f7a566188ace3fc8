import { TileMap, type Mover } from '../../../nav/tile-map'
import {
  boxAround,
  chunkBox,
  chunkKeyAt,
  chunksIn,
  clampToBox,
  grownBy,
  intersectBoxes,
  type Box,
  type ChunkKey,
  type Point,
} from '../../../world/coordinates'
import { RESCUE_RADIUS } from '../../../world/play/reach'
import { compileTiles, terrainUnder, type TileSources } from '../../compile-tiles'
import { explainTile } from '../../explain-tile'
import { Ways } from './ways'

const CHUNKS_AT_ONCE = 16

export const moverKey = ({ width, height, movement }: Mover): string => `${width} ${height} ${movement}`

/** The tiles that a mover may cover, from any place in the box. */
export const coveredFrom = (places: Box, { width, height }: Mover): Box => ({
  ...places,
  width: places.width + width - 1,
  height: places.height + height - 1,
})

/** A world's tile permissions, compiled only where a check asks, so a huge world costs only what is in play. */
export class Ground {
  /** Read only what has been loaded since the last change. The rest is blocked, or stale. */
  readonly tiles: TileMap
  private readonly compiled = new Set<ChunkKey>()
  private readonly ways = new Map<string, Ways>()
  private readonly answers = new Map<ChunkKey, Map<string, unknown>>()

  constructor(private readonly sources: TileSources) {
    this.tiles = new TileMap(sources.terrain.bounds)
  }

  /** Takes chunks whose tiles may have changed. Returns whether any had been asked for. */
  forget(keys: Iterable<ChunkKey>): boolean {
    const boxes = [...keys].filter((key) => this.compiled.delete(key)).map(chunkBox)
    for (const ways of this.ways.values()) ways.forget(boxes)
    for (const box of boxes) for (const key of chunksIn(grownBy(box, 2 * RESCUE_RADIUS))) this.answers.delete(key)
    return boxes.length > 0
  }

  async load(boxes: readonly Box[]): Promise<void> {
    const { bounds } = this.tiles
    const wanted = new Set<ChunkKey>()
    for (const box of boxes)
      for (const key of chunksIn(intersectBoxes(box, bounds))) if (!this.compiled.has(key)) wanted.add(key)
    for (const waiting = [...wanted].sort((a, b) => a - b); waiting.length > 0;) {
      const keys = waiting.splice(0, CHUNKS_AT_ONCE)
      await this.sources.terrain.load(keys.flatMap((key) => terrainUnder(key, bounds)))
      for (const key of keys) {
        this.tiles.setChunk(key, compileTiles(key, this.sources))
        this.compiled.add(key)
      }
    }
  }

  waysOf(mover: Mover): Ways {
    const key = moverKey(mover)
    const { width, height, movement } = mover
    if (!this.ways.has(key)) this.ways.set(key, new Ways(this, { width, height, movement }))
    return this.ways.get(key)!
  }

  /** Where the game puts one that is sent there. Undefined if nowhere near has room. */
  async arrival(mover: Mover, sent: Point): Promise<Point | undefined> {
    const { x, y } = clampToBox(sent, this.tiles.bounds)
    await this.load([{ x, y, width: mover.width, height: mover.height }])
    if (this.tiles.canStand(mover, x, y)) return { x, y }
    return this.once(`arrival ${moverKey(mover)}`, { x, y }, async () => {
      await this.load([coveredFrom(boxAround({ x, y }, RESCUE_RADIUS), mover)])
      return this.tiles.nearestStanding(mover, { x, y }, RESCUE_RADIUS)
    })
  }

  /** What keeps a mover off a place whose tiles are loaded, such as "the footprint of Oak". */
  async obstacleAt(mover: Mover, place: Point): Promise<string | undefined> {
    const { tiles, sources } = this
    for (let y = place.y; y < place.y + mover.height; y++)
      for (let x = place.x; x < place.x + mover.width; x++) {
        if (tiles.canStand({ ...mover, width: 1, height: 1 }, x, y)) continue
        if (!tiles.contains(x, y)) return 'the edge of the world'
        const { permission, reason } = await this.once('why', { x, y }, async () => {
          await sources.terrain.load(chunksIn({ x, y, width: 2, height: 2 }))
          return explainTile({ x, y }, sources)!
        })
        return reason === 'painted by hand' ? `a tile painted ${permission}` : reason
      }
    return undefined
  }

  /** Keeps an answer about a place until the ground near it changes. */
  private async once<Answer>(question: string, { x, y }: Point, find: () => Promise<Answer>): Promise<Answer> {
    const [chunk, key] = [chunkKeyAt(x, y), `${question} ${x} ${y}`]
    const answers = this.answers.get(chunk) ?? new Map<string, unknown>()
    if (!answers.has(key)) this.answers.set(chunk, answers.set(key, await find()))
    return answers.get(key) as Answer
  }
}
