import { emptyElevation, type Elevation } from './elevation'

const SMOOTHING_PASSES = 24

/** Fills each hole from its rim inwards, with the mean of each cell's known neighbours. Returns how many cells it filled. */
export function fillHoles({ columns, rows, metres }: Elevation): number {
  let holes = 0
  for (let index = 0; index < metres.length; index++) if (Number.isNaN(metres[index])) holes++
  if (holes === 0) return 0

  const queue = new Uint32Array(holes)
  const queued = new Uint8Array(metres.length)
  let length = 0
  function around(index: number, visit: (neighbour: number) => void): void {
    const column = index % columns
    const row = (index - column) / columns
    for (let y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++)
      for (let x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) visit(y * columns + x)
  }
  function enqueue(index: number): void {
    if (queued[index] || !Number.isNaN(metres[index])) return
    queued[index] = 1
    queue[length++] = index
  }
  function meanAround(index: number): number {
    let [sum, count] = [0, 0]
    around(index, (neighbour) => {
      if (Number.isNaN(metres[neighbour])) return
      sum += metres[neighbour]
      count++
    })
    return sum / count
  }

  for (let index = 0; index < metres.length; index++)
    if (Number.isNaN(metres[index]) && !Number.isNaN(meanAround(index))) enqueue(index)
  for (let from = 0; from < length;) {
    // A whole ring is worked out before any of it is written, or the fill would lean the way that it is scanned.
    const ring = queue.subarray(from, (from = length))
    Float64Array.from(ring, meanAround).forEach((height, place) => (metres[ring[place]] = height))
    for (const index of ring) around(index, enqueue)
  }
  return holes
}

/** Blurs, but keeps each height within half a step of the file's, so peaks and cliffs stay. */
export function smoothTerraces({ columns, rows, metres }: Elevation, step: number): void {
  const original = metres.slice()
  const before = metres.slice()
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++, before.set(metres))
    for (let row = 0, at = 0; row < rows; row++)
      for (let column = 0; column < columns; column++, at++) {
        const across = column > 0 && column < columns - 1 ? 1 : 0
        const down = row > 0 && row < rows - 1 ? columns : 0
        const mean =
          (before[at] + before[at - across] + before[at + across] + before[at - down] + before[at + down]) / 5
        metres[at] = Math.min(original[at] + step / 2, Math.max(original[at] - step / 2, mean))
      }
}

/** The corners stay where they are. It interpolates when it enlarges, and averages when it reduces. */
export function resample(source: Elevation, columns: number, rows: number): Elevation {
  const result = emptyElevation(columns, rows)
  const across = tapsOf(source.columns, columns)
  const line = new Float64Array(source.columns)
  tapsOf(source.rows, rows).forEach(({ first, weights }, row) => {
    line.fill(0)
    weights.forEach((weight, tap) => {
      const start = (first + tap) * source.columns
      for (let column = 0; column < line.length; column++) line[column] += source.metres[start + column] * weight
    })
    across.forEach(({ first, weights }, column) => {
      let sum = 0
      for (let tap = 0; tap < weights.length; tap++) sum += line[first + tap] * weights[tap]
      result.metres[row * columns + column] = sum
    })
  })
  return result
}

/** For each new sample, a tent of weights over the old ones. It narrows at an edge, to stay centred. */
function tapsOf(from: number, to: number): { first: number; weights: number[] }[] {
  const ratio = (from - 1) / (to - 1)
  return Array.from({ length: to }, (_, index) => {
    const centre = Math.min(from - 1, index * ratio)
    const reach = Math.max(1, Math.min(ratio, centre + 1, from - centre))
    const first = Math.max(0, Math.ceil(centre - reach))
    const length = Math.min(from - 1, Math.floor(centre + reach)) - first + 1
    const tent = Array.from({ length }, (_, tap) => Math.max(0, 1 - Math.abs(first + tap - centre) / reach))
    const total = tent.reduce((sum, weight) => sum + weight)
    return { first, weights: tent.map((weight) => weight / total) }
  })
}
