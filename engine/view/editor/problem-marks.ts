import type { Box, Point } from '../../world/coordinates'
import type { Painter } from './painter'

export interface ProblemMark {
  severity: 'error' | 'warning'
  title: string
  place: Point
  /** Boxes of tiles that do not overlap. */
  region?: readonly Box[]
  selected: boolean
}

const COLOURS = { error: '#ff6b5e', warning: '#f5bb5c' }
const PIN_HEIGHT = 3.2
/** A larger region is dotted, since its fill is made again for every frame. */
const MOST_FILLED_TILES = 1500
/** Besides the selected one. */
const MOST_OUTLINED = 8

const outlines = new WeakMap<readonly Box[], [Point, Point][]>()

/** The sides of the boxes, less what they share. */
export function outlineOfRegion(boxes: readonly Box[]): [Point, Point][] {
  const ends = { east: new Map<number, number[]>(), north: new Map<number, number[]>() }
  const add = (lines: Map<number, number[]>, at: number, from: number, length: number): void =>
    void (lines.get(at)?.push(from, from + length) ?? lines.set(at, [from, from + length]))
  for (const { x, y, width, height } of boxes) {
    for (const at of [y, y + height]) add(ends.east, at, x, width)
    for (const at of [x, x + width]) add(ends.north, at, y, height)
  }
  // Along a line, each end flips whether it is an edge, so a stretch that two boxes share is none.
  return (['east', 'north'] as const).flatMap((way) =>
    [...ends[way]].flatMap(([at, stops]) => {
      const point = (along: number): Point => (way === 'east' ? { x: along, y: at } : { x: at, y: along })
      const flips: number[] = []
      for (const stop of stops.sort((a, b) => a - b))
        if (flips.at(-1) === stop) flips.pop()
        else flips.push(stop)
      return flips.flatMap((from, index): [Point, Point][] =>
        index % 2 ? [] : [[point(from), point(flips[index + 1])]],
      )
    }),
  )
}

function fill({ lines }: Painter, boxes: readonly Box[], colour: string): void {
  const tiles = boxes.reduce((sum, { width, height }) => sum + width * height, 0)
  const step = Math.ceil(Math.sqrt(tiles / MOST_FILLED_TILES))
  const first = (from: number): number => Math.ceil(from / step) * step
  for (const box of boxes)
    for (let y = first(box.y); y < box.y + box.height; y += step)
      for (let x = first(box.x); x < box.x + box.width; x += step) lines.tile({ x, y }, colour)
}

export function drawProblems(painter: Painter, problems: readonly ProblemMark[]): void {
  const { lines } = painter
  let outlined = 0
  for (const { severity, title, place, region, selected } of problems) {
    const colour = COLOURS[severity]
    const middle = { x: place.x + 0.5, y: place.y + 0.5 }
    const head = lines.onGround(middle, PIN_HEIGHT)
    if (!selected && !painter.scene.viewpoint.project(head)) continue
    if (region && (selected || (painter.isNear(middle) && outlined++ < MOST_OUTLINED))) {
      if (!outlines.has(region)) outlines.set(region, outlineOfRegion(region))
      for (const line of outlines.get(region)!) lines.path(line, colour, selected ? 3.5 : 1.5, 1)
      if (selected) fill(painter, region, colour)
    }
    lines.stroke(lines.onGround(middle), head, colour, 1.5)
    lines.dot(head, colour, selected ? 6 : 4)
    if (selected)
      painter.label('problem', title, lines.onGround(middle, PIN_HEIGHT + 10 * lines.metresPerPixel(head)), colour)
  }
}
