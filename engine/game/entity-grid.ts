import type { Box } from '../world/coordinates'
import type { Entity } from './state'

const CELL_BITS = 5
/** An entity is filed under its south-west tile, and reaches this much further at most. */
const LARGEST_BOX = 16

const cellKey = (column: number, row: number): number => ((row & 0x3fff) << 14) | (column & 0x3fff)

/** Entities by place, for one moment. */
export class EntityGrid {
  private cells = new Map<number, Entity[]>()

  clear(): void {
    this.cells = new Map()
  }

  add(entity: Entity): void {
    const key = cellKey(entity.x >> CELL_BITS, entity.y >> CELL_BITS)
    const cell = this.cells.get(key)
    if (cell) cell.push(entity)
    else this.cells.set(key, [entity])
  }

  /** All that are within that many tiles of the box, and some that are not. */
  forEachNear({ x, y, width, height }: Box, tiles: number, visit: (entity: Entity) => void): void {
    for (let row = (y - tiles - LARGEST_BOX) >> CELL_BITS; row <= (y + height + tiles) >> CELL_BITS; row++)
      for (let column = (x - tiles - LARGEST_BOX) >> CELL_BITS; column <= (x + width + tiles) >> CELL_BITS; column++) {
        const cell = this.cells.get(cellKey(column, row))
        if (cell) for (const entity of cell) visit(entity)
      }
  }
}
