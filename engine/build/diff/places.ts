import type { Area } from '../../world/area'
import { boxContains, clamp, intersectBoxes, type Box, type Point } from '../../world/coordinates'
import { centreOf, extentOf, polygonContains } from '../../world/polygon'
import { cluster } from '../merge/regions'
import { MOST_PLACES } from './changes'
import type { PlacedChange } from './object-diff'
import type { Pair } from './sides'
import { SQUARE_SHIFT, Tally, type Squares } from './tally'

/** A place that is twice this long, such as a road, is cut into parts that a view can hold. */
const PART_SIZE = 96
const COMPASS = ['South-west', 'South', 'South-east', 'West', 'Middle', 'East', 'North-west', 'North', 'North-east']

const areaOf = ({ width, height }: Box): number => width * height

/** Which of up to three by three equal parts of the box holds the point, from the south-west. */
function partAt({ x, y }: Point, box: Box, columns = 3, rows = 3): number {
  const along = (offset: number, length: number, parts: number): number =>
    clamp(Math.floor((offset / (length || 1)) * parts), 0, parts - 1)
  return along(y - box.y, box.height, rows) * 3 + along(x - box.x, box.width, columns)
}

function cut<T extends Point>(squares: T[]): T[][] {
  const box = extentOf(squares)
  const [columns, rows] = [box.width, box.height].map((length) => clamp(Math.floor(length / PART_SIZE), 1, 3))
  const parts: T[][] = []
  for (const square of squares) (parts[partAt(square, box, columns, rows)] ??= []).push(square)
  return parts.filter(Boolean)
}

/** The parts of `whole` that lie outside `other`. */
function stripsOutside(whole: Box, other: Box): Box[] {
  const inner = intersectBoxes(whole, other)
  if (areaOf(inner) === 0) return [whole].filter(areaOf)
  const [east, north] = [inner.x + inner.width, inner.y + inner.height]
  return [
    { ...whole, height: inner.y - whole.y },
    { ...whole, y: north, height: whole.y + whole.height - north },
    { ...inner, x: whole.x, width: inner.x - whole.x },
    { ...inner, x: east, width: whole.x + whole.width - east },
  ].filter(areaOf)
}

/** Each strip of land that was added or cut off is one place, with all that is on it. The rest go by nearness. */
export function groupByPlace(squares: Squares, objects: PlacedChange[], { before, after }: Pair<Box>): Tally[] {
  const strips = (['landAdded', 'landRemoved'] as const).flatMap((name) =>
    (name === 'landAdded' ? stripsOutside(after, before) : stripsOutside(before, after)).map((box) => {
      const tally = new Tally()
      tally.cover(box)
      tally.counts[name] = areaOf(box)
      return { box, tally }
    }),
  )
  for (const change of objects) {
    const { x, y } = centreOf((change.to ?? change.from)!)
    ;(strips.find(({ box }) => boxContains(box, x, y))?.tally ?? squares.at(x, y)).addObject(change)
  }
  const { all } = squares
  for (let shift = SQUARE_SHIFT; ; shift++) {
    const groups = cluster(all, shift).flatMap(cut)
    if (strips.length + groups.length > MOST_PLACES) continue
    const near = groups.map((group) => Tally.sum(group.map(({ tally }) => tally)))
    return [...strips.map(({ tally }) => tally), ...near].sort((a, b) => weightOf(b) - weightOf(a))
  }
}

/** An object is as much to look at as a patch of ground. */
const weightOf = ({ counts, objects }: Tally): number =>
  Object.values(counts).reduce((sum, count) => sum + count) + 30 * objects.length

/** The smallest area that holds its middle, or else its part of the world. */
export function nameOfPlace(box: Box, bounds: Box, areas: Iterable<Area>): string {
  if (areaOf(intersectBoxes(box, bounds)) === areaOf(bounds)) return 'The whole world'
  const middle = centreOf(box)
  const holding = [...areas].filter(({ points }) => polygonContains(points, middle))
  const [smallest] = holding.sort((a, b) => areaOf(extentOf(a.points)) - areaOf(extentOf(b.points)))
  return smallest?.name ?? COMPASS[partAt(middle, bounds)]
}
