import { CHUNK_AREA, type Box } from '../world/coordinates'

const WORDS_OF_A_CHUNK = CHUNK_AREA / 32

/** One bit for each tile of the chunks that some bounds touch, set at first. It is small enough to stay in the processor's cache. */
export class Walls {
  private readonly west: number
  private readonly south: number
  private readonly columns: number
  private readonly words: Int32Array

  constructor({ x, y, width, height }: Box) {
    this.west = x >> 6
    this.south = y >> 6
    this.columns = ((x + width - 1) >> 6) - this.west + 1
    this.words = new Int32Array(this.columns * (((y + height - 1) >> 6) - this.south + 1) * WORDS_OF_A_CHUNK).fill(-1)
  }

  /** Only within the bounds. */
  has(x: number, y: number): boolean {
    return ((this.words[this.wordAt(x, y)] >>> (x & 31)) & 1) === 1
  }

  /** Of a chunk that the bounds touch, given by its south-west tile. Tiles of the value `wall` are set. */
  setChunk(x: number, y: number, tiles: Uint8Array, wall: number): void {
    const first = this.wordAt(x, y)
    for (let index = 0; index < WORDS_OF_A_CHUNK; index++) {
      let word = 0
      for (let bit = 0; bit < 32; bit++) if (tiles[index * 32 + bit] === wall) word |= 1 << bit
      this.words[first + index] = word
    }
  }

  private wordAt(x: number, y: number): number {
    const chunk = ((y >> 6) - this.south) * this.columns + (x >> 6) - this.west
    return chunk * WORDS_OF_A_CHUNK + ((y & 63) << 1) + ((x >> 5) & 1)
  }
}
