import type { Box } from '../world/coordinates'
import type { Entity } from './state'

const CELL_BITS = 5
/** Cells a side. A wider world wraps round, and the test of distance then tells its entities apart. */
const CELLS = 128
/** An entity is filed under its south-west tile, and reaches this much further at most. */
const LARGEST_BOX = 16
/** For each entity: its west, south, east and north tiles, and the place of the one before it in its cell. */
const STRIDE = 5

const cellAt = (column: number, row: number): number => (row & (CELLS - 1)) * CELLS + (column & (CELLS - 1))

/** Entities by place, for one moment. It is filled afresh at every tick, so it reuses its arrays, and reads no entity that is too far. */
export class EntityGrid {
  /** The place in `boxes` of the last entity of each cell, or -1. */
  private readonly lasts = new Int32Array(CELLS * CELLS).fill(-1)
  private boxes = new Int32Array(64 * STRIDE)
  private readonly entities: Entity[] = []
  private count = 0

  clear(): void {
    this.lasts.fill(-1)
    this.entities.length = this.count
    this.count = 0
  }

  add(entity: Entity): void {
    const at = this.count * STRIDE
    if (at === this.boxes.length) {
      const larger = new Int32Array(2 * at)
      larger.set(this.boxes)
      this.boxes = larger
    }
    const { boxes, lasts } = this
    const { x, y, width, height } = entity
    const cell = cellAt(x >> CELL_BITS, y >> CELL_BITS)
    boxes[at] = x
    boxes[at + 1] = y
    boxes[at + 2] = x + width - 1
    boxes[at + 3] = y + height - 1
    boxes[at + 4] = lasts[cell]
    lasts[cell] = at
    this.entities[this.count++] = entity
  }

  /** Those within that many tiles of the box, from edge to edge. */
  within({ x, y, width, height }: Box, tiles: number): Entity[] {
    const found: Entity[] = []
    const { boxes, lasts } = this
    const east = x + width - 1
    const north = y + height - 1
    for (let row = (y - tiles - LARGEST_BOX) >> CELL_BITS; row <= (north + tiles) >> CELL_BITS; row++)
      for (let column = (x - tiles - LARGEST_BOX) >> CELL_BITS; column <= (east + tiles) >> CELL_BITS; column++)
        for (let at = lasts[cellAt(column, row)]; at >= 0; at = boxes[at + 4]) {
          const across = Math.max(0, x - boxes[at + 2], boxes[at] - east)
          const along = Math.max(0, y - boxes[at + 3], boxes[at + 1] - north)
          if (across * across + along * along <= tiles * tiles) found.push(this.entities[at / STRIDE])
        }
    return found
  }
}
