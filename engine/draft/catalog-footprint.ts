import { PERMISSIONS, type Footprint, type Permission } from '../world/catalog'

/** In the order of `PERMISSIONS`. */
const MARKS = '.~#'

/** Row 0 is the northernmost. */
export interface Cell {
  column: number
  row: number
}

/** Undefined outside the footprint. */
export function permissionAt({ width, height, tiles }: Footprint, { column, row }: Cell): Permission | undefined {
  if (column < 0 || row < 0 || column >= width || row >= height) return undefined
  return typeof tiles === 'string' ? tiles : PERMISSIONS[MARKS.indexOf(tiles[row][column])]
}

function footprintOf(width: number, height: number, permissionOf: (cell: Cell) => Permission): Footprint {
  const rows = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => permissionOf({ column, row })),
  )
  const uniform = new Set(rows.flat()).size === 1
  const asText = (row: Permission[]): string => row.map((each) => MARKS[PERMISSIONS.indexOf(each)]).join('')
  return { width, height, tiles: uniform ? rows[0][0] : rows.map(asText) }
}

/** Paints every tile on the line between two, so that a quick drag leaves no gaps. Either may be outside. */
export function paintFootprint(footprint: Footprint, from: Cell, to: Cell, permission: Permission): Footprint {
  const steps = Math.max(Math.abs(to.column - from.column), Math.abs(to.row - from.row), 1)
  const along = (axis: keyof Cell, step: number): number =>
    Math.round(from[axis] + ((to[axis] - from[axis]) * step) / steps)
  const line = new Set(Array.from({ length: steps + 1 }, (_, step) => `${along('column', step)} ${along('row', step)}`))
  return footprintOf(footprint.width, footprint.height, (cell) =>
    line.has(`${cell.column} ${cell.row}`) ? permission : permissionAt(footprint, cell)!,
  )
}

/** About its middle, where the model stands. New tiles are open, unless all the tiles are alike. */
export function resizeFootprint(footprint: Footprint, width: number, height: number): Footprint {
  if (typeof footprint.tiles === 'string') return { width, height, tiles: footprint.tiles }
  const [east, south] = [(width >> 1) - (footprint.width >> 1), (height >> 1) - (footprint.height >> 1)]
  return footprintOf(
    width,
    height,
    ({ column, row }) => permissionAt(footprint, { column: column - east, row: row - south }) ?? 'open',
  )
}
