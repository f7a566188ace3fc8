import { firstColumn, lastColumn, regionIndex } from '../../../nav/chunk-regions'
import type { Region } from '../../../nav/components'
import { CHUNK_SIZE, type Box, type Point } from '../../../world/coordinates'
import { cornerOf, type Ways } from './ways'

export interface Pocket {
  /** The tiles that the mover can cover. They do not overlap. */
  boxes: Box[]
  /** False where it goes on beyond the chunks around the place. */
  whole: boolean
}

type Span = [west: number, east: number]

/** All that a mover can get to from a standing place, within so many chunks of it. */
export async function pocketAt(ways: Ways, place: Point, chunks = 1): Promise<Pocket> {
  const first = (await ways.regionAt(place))!
  const home = cornerOf(first)
  const regions = new Set([first])
  let whole = true
  for (const region of regions)
    for (const next of await ways.neighboursOf(region)) {
      const { x, y } = cornerOf(next)
      if (Math.max(Math.abs(x - home.x), Math.abs(y - home.y)) <= chunks * CHUNK_SIZE) regions.add(next)
      else whole = false
    }
  return { boxes: boxesOf(spansOf(regions, ways)), whole }
}

function spansOf(regions: ReadonlySet<Region>, { mover }: Ways): Map<number, Span[]> {
  const rows = new Map<number, Span[]>()
  for (const { labels, regions: all } of new Set([...regions].map(({ chunk }) => chunk)))
    for (let row = 0; row < CHUNK_SIZE; row++)
      for (const run of labels.runs.subarray(labels.rowStarts[row], labels.rowStarts[row + 1])) {
        if (!regions.has(all[regionIndex(run)])) continue
        for (let y = labels.south + row; y < labels.south + row + mover.height; y++) {
          if (!rows.has(y)) rows.set(y, [])
          rows.get(y)!.push([labels.west + firstColumn(run), labels.west + lastColumn(run) + mover.width])
        }
      }
  return rows
}

/** Joins the spans of each row, and stacks those that are alike from row to row. */
function boxesOf(rows: Map<number, Span[]>): Box[] {
  const boxes: Box[] = []
  const latest = new Map<string, Box>()
  for (const [y, spans] of [...rows].sort(([a], [b]) => a - b)) {
    const joined: Span[] = []
    for (const [west, east] of spans.sort(([a], [b]) => a - b)) {
      const last = joined.at(-1)
      if (last && west <= last[1]) last[1] = Math.max(last[1], east)
      else joined.push([west, east])
    }
    for (const [west, east] of joined) {
      const below = latest.get(`${west} ${east}`)
      if (below && below.y + below.height === y) below.height++
      else latest.set(`${west} ${east}`, boxes[boxes.push({ x: west, y, width: east - west, height: 1 }) - 1])
    }
  }
  return boxes
}
