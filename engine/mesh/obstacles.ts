import type { Mesh } from './model'

/** Along a tile's side. */
export const CELLS = 8
/** In metres. What is wholly above this is walked under. */
export const HEAD_HEIGHT = 1.8

export const CLEAR = 0
const LOW = 1
export const TALL = 2
/** The metres above which geometry counts at each level. Below them all, it is a floor. */
const HEIGHT_OF_LEVEL = [0, 0.3, 1.25]

/** A footprint seen from above in small cells, south row first, with a clear tile all round it. */
export interface Obstacles {
  columns: number
  rows: number
  levels: Uint8Array
}

type Point = [x: number, y: number, z: number]

/** The footprint is centred on the origin. Whatever hangs over its edge counts at the edge. */
export function mapObstacles(meshes: Pick<Mesh, 'positions' | 'indices'>[], width: number, height: number): Obstacles {
  const [columns, rows] = [(width + 2) * CELLS, (height + 2) * CELLS]
  const levels = new Uint8Array(columns * rows)
  const cell = (metres: number, cells: number): number =>
    Math.min(cells - CELLS - 1, Math.max(CELLS, Math.floor(metres * CELLS + cells / 2)))

  const mark = (row: number, west: number, east: number, level: number): void => {
    for (let at = row * columns + west; at <= row * columns + east; at++) if (levels[at] < level) levels[at] = level
  }
  const fill = (polygon: Point[], level: number): void => {
    const [south, north] = spanOf(polygon, 1).map((y) => cell(y, rows))
    for (let row = south; row <= north; row++) {
      let strip = polygon
      if (row > south) strip = clipped(strip, 1, (row - rows / 2) / CELLS, 1)
      if (row < north) strip = clipped(strip, 1, (row + 1 - rows / 2) / CELLS, -1)
      const [west, east] = spanOf(strip, 0)
      mark(row, cell(west, columns), cell(east, columns), level)
    }
  }

  for (const { positions, indices } of meshes)
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3]
      const top = Math.max(positions[a + 2], positions[b + 2], positions[c + 2])
      const bottom = Math.min(positions[a + 2], positions[b + 2], positions[c + 2])
      if (top <= HEIGHT_OF_LEVEL[LOW] || bottom > HEAD_HEIGHT) continue
      const west = cell(Math.min(positions[a], positions[b], positions[c]), columns)
      const east = cell(Math.max(positions[a], positions[b], positions[c]), columns)
      const south = cell(Math.min(positions[a + 1], positions[b + 1], positions[c + 1]), rows)
      const north = cell(Math.max(positions[a + 1], positions[b + 1], positions[c + 1]), rows)
      // Most triangles of a dense model are too small to be worth clipping.
      if (east - west <= 1 && north - south <= 1) {
        for (let row = south; row <= north; row++) mark(row, west, east, top > HEIGHT_OF_LEVEL[TALL] ? TALL : LOW)
        continue
      }
      const triangle = [a, b, c].map((from): Point => [positions[from], positions[from + 1], positions[from + 2]])
      const belowHead = top > HEAD_HEIGHT ? clipped(triangle, 2, HEAD_HEIGHT, -1) : triangle
      for (let level = bottom > HEIGHT_OF_LEVEL[TALL] ? TALL : LOW; top > HEIGHT_OF_LEVEL[level]; level++)
        fill(bottom < HEIGHT_OF_LEVEL[level] ? clipped(belowHead, 2, HEIGHT_OF_LEVEL[level], 1) : belowHead, level)
    }
  return { columns, rows, levels }
}

function spanOf(polygon: Point[], axis: number): number[] {
  const span = [Infinity, -Infinity]
  for (const point of polygon) {
    span[0] = Math.min(span[0], point[axis])
    span[1] = Math.max(span[1], point[axis])
  }
  return span
}

/** What lies on the given side of a plane across an axis. */
function clipped(polygon: Point[], axis: number, plane: number, side: 1 | -1): Point[] {
  const kept: Point[] = []
  polygon.forEach((from, corner) => {
    const to = polygon[(corner + 1) % polygon.length]
    const before = (from[axis] - plane) * side
    const after = (to[axis] - plane) * side
    if (before >= 0) kept.push(from)
    if (before * after < 0)
      kept.push(from.map((value, part) => value + ((to[part] - value) * before) / (before - after)) as Point)
  })
  return kept
}
