import { CHUNK_SIZE, type Box } from '../world/coordinates'

/** A value for each chunk that some bounds touch, found by any of its tiles several times faster than in a `Map`. */
export class ChunkGrid<T> {
  private west = 0
  private south = 0
  private columns = 0
  private rows = 0
  private values: (T | undefined)[] = []

  constructor(bounds: Box) {
    this.cover(bounds)
  }

  /** Keeps the values of the chunks that the new bounds still touch. */
  cover({ x, y, width, height }: Box): void {
    const [west, south] = [x >> 6, y >> 6]
    const columns = ((x + width - 1) >> 6) - west + 1
    const rows = ((y + height - 1) >> 6) - south + 1
    if (west === this.west && south === this.south && columns === this.columns && rows === this.rows) return
    this.values = Array.from({ length: columns * rows }, (_, index) =>
      this.get((west + (index % columns)) * CHUNK_SIZE, (south + Math.floor(index / columns)) * CHUNK_SIZE),
    )
    this.west = west
    this.south = south
    this.columns = columns
    this.rows = rows
  }

  get(x: number, y: number): T | undefined {
    const index = this.indexOf(x, y)
    return index < 0 ? undefined : this.values[index]
  }

  /** Does nothing outside the bounds' chunks. */
  set(x: number, y: number, value: T | undefined): void {
    const index = this.indexOf(x, y)
    if (index >= 0) this.values[index] = value
  }

  /** Empties every chunk that the box touches. */
  forget({ x, y, width, height }: Box): void {
    for (let north = y & -CHUNK_SIZE; north < y + height; north += CHUNK_SIZE)
      for (let east = x & -CHUNK_SIZE; east < x + width; east += CHUNK_SIZE) this.set(east, north, undefined)
  }

  private indexOf(x: number, y: number): number {
    const column = (x >> 6) - this.west
    const row = (y >> 6) - this.south
    return column < 0 || row < 0 || column >= this.columns || row >= this.rows ? -1 : row * this.columns + column
  }
}
