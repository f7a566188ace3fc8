import { CELLS, CLEAR, TALL, type Obstacles } from './obstacles'

/** A walker's width, in cells: half a metre. */
const WALKER = CELLS / 2
const UNREACHED = -1

/**
 * Each tile's level, south row first. Merely touching a tile does not close it, or no doorway would stay open: what
 * counts is whether a walker can stand in its middle, and step from there to the next.
 */
export function obstacleTiles(obstacles: Obstacles): number[][] {
  const standing = widened(obstacles)
  const [columns, rows] = [obstacles.columns / CELLS, obstacles.rows / CELLS]
  const middles = Array.from(
    { length: columns * rows },
    (_, tile) =>
      (Math.floor(tile / columns) * CELLS + CELLS / 2) * obstacles.columns + (tile % columns) * CELLS + CELLS / 2,
  )
  // What not even a flier can get into is the inside of something solid.
  const flown = flood(standing, TALL).cameFrom
  const levels = Uint8Array.from(middles, (cell) => (flown[cell] === UNREACHED ? TALL : standing.levels[cell]))
  const tiles = { columns, rows, levels }

  closeThinWalls(tiles, standing, middles)
  openDoors(tiles, standing, middles)
  // Posts can stand clear of every tile's middle, and should still block something.
  if (levels.every((level) => level === CLEAR))
    obstacles.levels.forEach((level, cell) => raise(tiles, tileOf(cell, obstacles), level))
  return Array.from({ length: rows - 2 }, (_, row) => [
    ...levels.subarray((row + 1) * columns + 1, (row + 2) * columns - 1),
  ])
}

/** For each cell, the worst that a walker with its middle on the cell's south-west corner would touch. */
function widened(obstacles: Obstacles): Obstacles {
  let { levels } = obstacles
  for (const step of [1, obstacles.columns]) {
    const wider = new Uint8Array(levels.length)
    for (let cell = 0; cell < levels.length; cell++)
      for (let offset = 1 - WALKER / 2; levels[cell] !== CLEAR && offset <= WALKER / 2; offset++)
        wider[cell + offset * step] = Math.max(wider[cell + offset * step], levels[cell])
    levels = wider
  }
  return { ...obstacles, levels }
}

/** A wall that runs between two tiles' middles goes to the nearer. */
function closeThinWalls(tiles: Obstacles, standing: Obstacles, middles: number[]): void {
  for (let tile = 0; tile < middles.length - tiles.columns; tile++)
    for (const [next, step] of [
      [tile + 1, 1],
      [tile + tiles.columns, standing.columns],
    ]) {
      const way = Array.from({ length: CELLS + 1 }, (_, along) => standing.levels[middles[tile] + along * step])
      const worst = Math.max(...way)
      if (worst <= Math.max(tiles.levels[tile], tiles.levels[next])) continue
      raise(tiles, way.indexOf(worst) + way.lastIndexOf(worst) <= CELLS ? tile : next, worst)
    }
}

/** A door that straddles two tiles leaves neither's middle clear, so the way in through it is opened afterwards. */
function openDoors(tiles: Obstacles, standing: Obstacles, middles: number[]): void {
  const { order, cameFrom } = flood(standing, CLEAR + 1)
  let connected = flood(tiles, CLEAR + 1).cameFrom
  for (const cell of order) {
    const tile = tileOf(cell, standing)
    if (cell !== middles[tile] || tiles.levels[tile] !== CLEAR || connected[tile] !== UNREACHED) continue
    for (let back = cell; cameFrom[back] !== back; back = cameFrom[back]) tiles.levels[tileOf(back, standing)] = CLEAR
    connected = flood(tiles, CLEAR + 1).cameFrom
  }
}

/** Spreads inwards from the rim over whatever is below a level. A place on the rim comes from itself. */
function flood({ columns, rows, levels }: Obstacles, below: number): { order: number[]; cameFrom: Int32Array } {
  const order: number[] = []
  const cameFrom = new Int32Array(levels.length).fill(UNREACHED)
  const reach = (place: number, from: number): void => {
    if (cameFrom[place] !== UNREACHED || levels[place] >= below) return
    cameFrom[place] = from
    order.push(place)
  }
  for (let x = 0; x < columns; x++) for (const place of [x, (rows - 1) * columns + x]) reach(place, place)
  for (let y = 0; y < rows; y++) for (const place of [y * columns, (y + 1) * columns - 1]) reach(place, place)
  const steps = [1, -1, columns, -columns]
  for (const place of order) for (const step of steps) reach(place + step, place)
  return { order, cameFrom }
}

const tileOf = (cell: number, { columns }: Obstacles): number =>
  Math.floor(cell / columns / CELLS) * (columns / CELLS) + Math.floor((cell % columns) / CELLS)

function raise({ levels }: Obstacles, tile: number, level: number): void {
  levels[tile] = Math.max(levels[tile], level)
}
