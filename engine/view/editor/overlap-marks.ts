import type { Box, Point } from '../../world/coordinates'
import { centreOf } from '../../world/polygon'
import type { Painter } from './painter'

export const MERGE_COLOURS = { unsettled: '#ff8a80', settled: '#6fd6a0', ours: '#8fd3ff', theirs: '#f5bb5c' }

/** An overlap of a merge, as the map shows it. */
export interface OverlapMark {
  label: string
  settled: boolean
  selected: boolean
  box: Box
  outline?: [Point, Point][]
  /** Where each draft has the object. */
  places?: { side: 'ours' | 'theirs'; name: string; at: Point }[]
}

const RING_RADIUS = 1.2

export function drawOverlaps(painter: Painter, overlaps: readonly OverlapMark[]): void {
  const { lines } = painter
  // Labels are limited, and the selected one must have its own.
  for (const mark of overlaps.toSorted((a, b) => Number(b.selected) - Number(a.selected))) {
    const { label, settled, selected, box, outline, places } = mark
    const colour = settled ? MERGE_COLOURS.settled : MERGE_COLOURS.unsettled
    const pixels = selected ? 3.5 : 2
    const middle = centreOf(box)
    const apart = places?.length === 2 && (places[0].at.x !== places[1].at.x || places[0].at.y !== places[1].at.y)
    const top = places ? middle : { x: middle.x, y: box.y + box.height }
    painter.label(`overlap ${label}`, label, lines.onGround(top, places ? 3 : 0.5), colour)
    if (!selected && !painter.isNear(middle, Math.max(box.width, box.height))) {
      if (!places) lines.box(box, colour, pixels)
    } else if (!places) {
      if (outline) for (const line of outline) lines.path(line, colour, pixels)
      else lines.box(box, colour, pixels)
    } else if (!apart) lines.ring(places[0].at, RING_RADIUS, colour, pixels)
    else {
      lines.path([places[0].at, places[1].at], colour, pixels)
      for (const { side, name, at } of places) {
        lines.ring(at, RING_RADIUS, MERGE_COLOURS[side], pixels)
        const below = lines.onGround({ x: at.x, y: at.y - 2 * RING_RADIUS })
        if (selected) painter.label(`overlap ${side}`, name, below, MERGE_COLOURS[side])
      }
    }
  }
}
