export const MARK = { repainted: 1, blocked: 2, opened: 4, newLand: 8 }

/** How one chunk differs between two states of a world, laid out as the chunk is. */
export interface ChangedGround {
  /** For each corner, in millimetres. */
  rise: Int32Array
  /** For each tile, a sum of `MARK`s. */
  marks: Uint8Array
}
