import { chunkKeyAt, clamp, indexInChunk, type Box } from '../world/coordinates'
import type { Terrain } from '../world/terrain'

/** A value for each member of the box, south row first. */
export function rasterise<T extends Int32Array | Uint16Array | Uint8Array | Float32Array>(
  Values: new (length: number) => T,
  box: Box,
  value: (x: number, y: number, index: number) => number,
): T {
  const values = new Values(box.width * box.height)
  for (let y = box.y, index = 0; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++, index++) values[index] = value(x, y, index)
  return values
}

/** As `cornerHeight` for every corner of the box, with far fewer look-ups. Ground that is not loaded reads as 0. */
export function readHeights(terrain: Terrain, box: Box): Int32Array {
  const { bounds } = terrain
  let key: number | undefined
  let heights: Int32Array | undefined
  return rasterise(Int32Array, box, (anyX, anyY) => {
    const x = clamp(anyX, bounds.x, bounds.x + bounds.width)
    const y = clamp(anyY, bounds.y, bounds.y + bounds.height)
    if (key !== (key = chunkKeyAt(x, y))) heights = terrain.chunk(key)?.heights
    return heights ? heights[indexInChunk(x, y)] : 0
  })
}
