import { canSeeBox } from '../nav/sight'
import type { TileMap } from '../nav/tile-map'
import { boxAround, chunkKeyAt, chunksIn, type ChunkKey, type Point } from '../world/coordinates'
import type { Entity } from './entity'

/** In tiles. */
export const SIGHT_RADIUS = 40

/** Who can see whom, for one tick. */
export class Visibility {
  private readonly cells = new Map<ChunkKey, Entity[]>()

  constructor(
    entities: Iterable<Entity>,
    private readonly tiles: TileMap,
  ) {
    for (const entity of entities) {
      const key = chunkKeyAt(entity.x, entity.y)
      const cell = this.cells.get(key)
      if (cell) cell.push(entity)
      else this.cells.set(key, [entity])
    }
  }

  *seenFrom(eye: Point): Generator<Entity> {
    for (const key of chunksIn(boxAround(eye, SIGHT_RADIUS)))
      for (const entity of this.cells.get(key) ?? []) {
        const { x, y } = entity
        if ((x - eye.x) ** 2 + (y - eye.y) ** 2 > SIGHT_RADIUS ** 2) continue
        const { width, height } = entity.origin.traits
        if (canSeeBox(this.tiles, eye, { x, y, width, height })) yield entity
      }
  }
}
