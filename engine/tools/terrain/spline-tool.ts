import type { Gesture } from '../../draft/history'
import { clampToBox, cornersOf, type Box, type Point } from '../../world/coordinates'
import type { Preview } from '../../world/preview'
import type { OptionName, ToolOptions } from '../options'
import type { Tool, ToolContext } from '../tool'
import { clearWay } from './clear-way'
import { chosenGround } from './coat'
import { boxesAlong, paintStrip, stripAlong, type Strip } from './corridor'
import { inMetres } from './metres'
import { evenlyAlong, lengthOf, offsetPath, splineThrough } from './path'

const MAX_SPLINE_LENGTH = 4000
const MAX_PREVIEW_POINTS = 400
/** The corners of a tile are up to this far from its middle. */
export const TILE_REACH = Math.SQRT1_2

/** What a road and a river are made of. */
interface Section {
  width: number
  verge: number
  ground: string
  /** How far beyond its width it is painted. */
  margin?: number
}

export interface Course {
  /** Its centre line, at even steps of a metre or less. */
  line: Point[]
  /** Metres from that line to where its verge ends. */
  reach: number
  options: ToolOptions
}

interface SplineKind extends Pick<Tool, 'label' | 'keys' | 'hint'> {
  options: OptionName[]
  section(options: ToolOptions): Section
  /** Reshapes the ground, which is loaded. It may hand back fewer tiles to paint. */
  shape(context: ToolContext, gesture: Gesture, course: Course, strip: Strip): Strip
}

/** A curve may swing out of the world between two points that are in it. */
const curveThrough = (points: Point[], bounds: Box): Point[] =>
  splineThrough(points).map((point) => clampToBox(point, cornersOf(bounds)))

function coursePreview(curve: Point[], width: number): Preview {
  const whole = lengthOf(curve)
  const length = Math.min(whole, MAX_SPLINE_LENGTH)
  const line = evenlyAlong(curve, Math.max(1, length / MAX_PREVIEW_POINTS), length)
  const edges = [width / 2, -width / 2].map((left) => ({ points: offsetPath(line, left) }))
  return {
    lines: [{ points: line, tone: 'chosen' }, ...edges.filter(({ points }) => points.length > 1)],
    caption: inMetres(length, 0) + (whole > length ? ' (the longest)' : ''),
  }
}

function lay(context: ToolContext, kind: SplineKind, points: Point[]): void {
  const { draft, history, options } = context
  const { terrain } = draft
  const { width, verge, ground, margin = 0 } = kind.section(options)
  const curve = curveThrough(points, terrain.bounds)
  const line = evenlyAlong(curve, 1, MAX_SPLINE_LENGTH)
  const reach = width / 2 + TILE_REACH + verge + 0.5
  context.withGround(boxesAlong(line, reach + margin), () => {
    history.perform(kind.label, (gesture) => {
      // Any narrower, and a slanting strip would break into tiles that only touch at their corners.
      const strip = stripAlong(line, Math.max(TILE_REACH, width / 2 + margin), terrain.bounds)
      const painted = kind.shape(context, gesture, { line, reach, options }, strip)
      // With its ground deleted it is still laid, unpainted, so that the sketch is not lost.
      const code = chosenGround(context, ground)?.code
      if (code !== undefined) paintStrip(gesture, terrain, painted, code)
      if (options.clearsWay) gesture.change(clearWay(context, stripAlong(line, width / 2 + 1, terrain.bounds)))
    })
    if (lengthOf(curve) > MAX_SPLINE_LENGTH)
      context.tell(`Only the first ${inMetres(MAX_SPLINE_LENGTH)} were laid. Start another from there to go on.`)
  })
}

/** A tool that lays something along a smooth curve through a row of clicks. */
export function splineTool(kind: SplineKind): Tool {
  const { label, keys, hint } = kind
  return {
    label,
    keys,
    hint,
    options: [...kind.options, 'clearsWay'],
    preview: ({ options }, { ground }) =>
      ground ? { brush: { ...ground, radius: kind.section(options).width / 2 } } : {},
    press: (context, { ground }) =>
      ground && {
        least: 2,
        preview: (points) =>
          coursePreview(curveThrough(points, context.draft.terrain.bounds), kind.section(context.options).width),
        finish: (points) => lay(context, kind, points),
      },
  }
}
