import { tidyPlacing } from '../../draft/attachment'
import type { Draft } from '../../draft/draft'
import { grownBy, type Point } from '../../world/coordinates'
import { between, distance, tilesBetween } from '../../world/polygon'
import type { PrefabPart } from '../../world/prefab'
import { rotate } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'
import { angleBetween, bearing, cornerKindOf, cornerRotation, fencePieceOf, type FencePiece } from './fence-pieces'

/** Metres. Anything less is rounding. */
const SLACK = 0.01
/** Up to this many degrees, both sides of a bend run on to a mitre. Past it, one butts against the other. */
const MITRED_BEND = 60
const STRETCH = 48

/** Metres along a segment. */
type Span = [from: number, to: number]

/** A length of fence that stands already, by its middle. */
interface Bar extends Point {
  bearing: number
  length: number
  thickness: number
}

/** How far past a point the segment that arrives runs on, and how far past it the one that leaves begins. */
interface Joint {
  arrives: number
  leaves: number
  corner?: PrefabPart
}

const moved = (from: Point, by: Point, degrees: number): Point => {
  const { x, y } = rotate(by, degrees)
  return { x: from.x + x, y: from.y + y }
}

const middleOf = ({ x, y }: Point): Point => ({ x: x + 0.5, y: y + 0.5 })

/** The pieces of a fence through the middles of tiles. Where the same fence, or a gate, stands already, none are laid. */
export function layFence(draft: Draft, kind: string, sketched: Point[], closed: boolean): PrefabPart[] {
  const shape = fencePieceOf(draft.content, kind)
  if (!shape) return []
  const cornerKind = cornerKindOf(draft.content, kind)
  const points = bendsOf(sketched, closed)
  const pieces: PrefabPart[] = []
  const laid: Bar[][] = []
  const standing = standingBars(draft, kind)
  const count = closed ? points.length : points.length - 1
  const pointAt = (index: number): Point => points.at(index % points.length)!

  // Rails that stop this short of a point are butted against others there.
  const lip = SLACK + (shape.thickness < shape.length / 2 ? shape.thickness / 2 : 0)

  const corners = new Set<string>()
  const joints = points.map((point, index): Joint => {
    if (!closed && (index === 0 || index === count)) return { arrives: 0.5, leaves: -0.5 }
    const [back, on] = [bearing(point, pointAt(index - 1)), bearing(point, pointAt(index + 1))]
    const rotation = cornerRotation(back, on)
    const key = `${point.x} ${point.y}`
    const taken = corners.has(key) || standing(point, point).some((bar) => distance(bar, point) < 0.6)
    if (cornerKind && rotation !== undefined && !taken) {
      corners.add(key)
      const corner = { kind: cornerKind, ...tidyPlacing({ x: point.x - 0.5, y: point.y - 0.5, rotation }), scale: 1 }
      return { arrives: -0.5, leaves: 0.5, corner }
    }
    const bend = 180 - angleBetween(back, on)
    const overrun = (Math.min(1, shape.thickness) / 2) * Math.tan((Math.min(bend, 90) * Math.PI) / 360)
    return { arrives: overrun, leaves: bend > MITRED_BEND ? overrun : -overrun }
  })

  for (let index = 0; index < count; index++) {
    const [from, to] = [pointAt(index), pointAt(index + 1)]
    const heading = bearing(from, to)
    const length = distance(from, to)
    const whole: Span = [joints[index].leaves, length + joints[(index + 1) % points.length].arrives]
    const covered = [...standing(from, to), ...laid.flat()].flatMap((bar) => spanOf(bar, from, heading))
    // What is left only of an overrun is not worth a piece.
    const gaps = without(whole, covered).filter(([start, end]) => end > lip && start < length - lip)
    const room: Span = [Math.min(0, whole[0]), Math.max(length, whole[1])]
    const row = gaps
      .flatMap((gap) => fill(gap, shape.length, room))
      .map((along) => {
        const middle = {
          x: from.x + ((to.x - from.x) * along) / length,
          y: from.y + ((to.y - from.y) * along) / length,
        }
        const rotation = heading + shape.turn
        const { x, y } = moved(middle, shape.middle, rotation + 180)
        return { kind, ...tidyPlacing({ x: x - 0.5, y: y - 0.5, rotation }), scale: 1 }
      })
    const { corner } = joints[index]
    laid.push([...row.map((piece) => barOf(piece, shape)), ...(corner ? armsOf(corner, shape) : [])])
    pieces.push(...(corner ? [corner] : []), ...row)
  }
  return pieces
}

/** Without the points at which the line goes straight on. */
function bendsOf(points: Point[], closed: boolean): Point[] {
  return points.filter((point, index) => {
    if (!closed && (index === 0 || index === points.length - 1)) return true
    const [before, after] = [points.at(index - 1)!, points[(index + 1) % points.length]]
    return angleBetween(bearing(before, point), bearing(point, after)) > 1e-6
  })
}

function barOf(piece: PrefabPart, { middle, turn, length, thickness }: FencePiece): Bar {
  const { rotation, scale } = piece
  return {
    ...moved(middleOf(piece), { x: middle.x * scale, y: middle.y * scale }, rotation),
    bearing: rotation - turn,
    length: length * scale,
    thickness: thickness * scale,
  }
}

const armsOf = (corner: PrefabPart, { thickness }: FencePiece): Bar[] =>
  [corner.rotation, corner.rotation + 90].map((arm) => ({
    ...moved(middleOf(corner), { x: 0.25, y: 0 }, arm),
    bearing: arm,
    length: 0.5,
    thickness,
  }))

/** Finds the world's fences of that kind, and its gates, around a segment. */
function standingBars({ content, scenery }: Draft, kind: string): (from: Point, to: Point) => Bar[] {
  const cornerKind = cornerKindOf(content, kind)
  const shapes = new Map<string, FencePiece | undefined>()
  return (from, to) => {
    // A stretch at a time, since the box round a long slant holds much of the world.
    const stretches = Math.ceil(distance(from, to) / STRETCH) || 1
    const after = (count: number): Point => between(from, to, count / stretches)
    const near = Array.from({ length: stretches }, (_, index) =>
      sceneryNear(scenery, content.sceneryKinds, grownBy(tilesBetween(after(index), after(index + 1)), 1)),
    ).flat()
    return [...new Set(near.map(({ id }) => id))].flatMap((id) => {
      const piece = scenery.get(id)!
      if (!shapes.has(piece.kind)) shapes.set(piece.kind, fencePieceOf(content, piece.kind))
      const shape = shapes.get(piece.kind)
      if (shape && piece.kind === cornerKind) return armsOf(piece, shape)
      return shape && (piece.kind === kind || shape.opens) ? barOf(piece, shape) : []
    })
  }
}

/** What a bar covers of a line, if it lies along it or squarely across it. At a slant, a piece overlaps it instead. */
function spanOf(bar: Bar, from: Point, heading: number): Span[] {
  const skew = Math.abs(angleBetween(bar.bearing, heading) - 90)
  const across = skew < 0.1
  if (!across && skew < 89.9) return []
  const { x: along, y: aside } = rotate({ x: bar.x - from.x, y: bar.y - from.y }, -heading)
  if (Math.abs(aside) > (across ? Math.max(0, bar.length - bar.thickness) / 2 : 0) + SLACK) return []
  // Rails run through one another, where blocks would be doubled.
  if (across && bar.thickness < bar.length / 2) return []
  const half = (across ? bar.thickness : bar.length) / 2
  return [[along - half, along + half]]
}

function without([start, end]: Span, covered: Span[]): Span[] {
  const gaps: Span[] = []
  for (const [from, to] of covered.toSorted(([a], [b]) => a - b)) {
    gaps.push([start, Math.min(from, end)])
    start = Math.max(start, to)
  }
  return [...gaps, [start, end] satisfies Span].filter(([from, to]) => to - from > SLACK)
}

/** The middles of as few pieces as close the gap. They share out the overlap, so that the ends are exact. */
function fill([from, to]: Span, length: number, [first, last]: Span): number[] {
  const count = Math.ceil((to - from - SLACK / 5) / length)
  if (count === 1) return [Math.max(first + length / 2, Math.min((from + to) / 2, last - length / 2))]
  const step = Math.min(length, (to - from - length) / (count - 1))
  return Array.from({ length: count }, (_, index) => from + length / 2 + index * step)
}
