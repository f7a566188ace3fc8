import { rasterise } from '../../draft/raster'
import { grownBy, clamp, cornersOf, intersectBoxes, type Box, type Point } from '../../world/coordinates'
import { MAX_WALKABLE_RISE } from '../../world/footing'
import { FULL_WEIGHT, type BlendPatch } from '../../world/patch'
import { between, distance, tilesBetween } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import { smoothstep } from '../../world/smoothstep'
import type { ToolOptions } from '../options'
import type { Tool, ToolContext } from '../tool'
import { inMetres } from './metres'
import { offsetPath } from './path'
import { surfaceAfter } from './surface'
import { heightUnder } from './under-pointer'

const MAX_RAMP_LENGTH = 256

interface Ramp {
  from: Point
  to: Point
  /** In metres, at `from`. */
  foot: number
  rise: number
}

const farEnd = ([from, aim]: Point[]): Point => between(from, aim, Math.min(1, MAX_RAMP_LENGTH / distance(from, aim)))

function rampBetween({ draft }: ToolContext, points: Point[]): Ramp | undefined {
  const [from, to] = [points[0], farEnd(points)]
  const [foot, head] = [from, to].map((ground) => heightUnder(draft, { ground }))
  return foot === undefined || head === undefined ? undefined : { from, to, foot, rise: head - foot }
}

const reachOf = (from: Point, to: Point, { rampWidth, rampSides }: ToolOptions): Box =>
  grownBy(tilesBetween(from, to), Math.ceil(rampWidth / 2 + rampSides) + 2)

function rampPatch({ from, to, foot, rise }: Ramp, options: ToolOptions, bounds: Box): BlendPatch {
  const box = intersectBoxes(reachOf(from, to, options), cornersOf(bounds))
  const length = distance(from, to)
  const [east, north] = [(to.x - from.x) / length, (to.y - from.y) / length]
  const along = (x: number, y: number): number => (x - from.x) * east + (y - from.y) * north
  const targets = rasterise(Int32Array, box, (x, y) =>
    Math.round(1000 * (foot + rise * clamp(along(x, y) / length, 0, 1))),
  )
  const weights = rasterise(Uint16Array, box, (x, y) => {
    const beside = Math.max(0, Math.abs((y - from.y) * east - (x - from.x) * north) - options.rampWidth / 2)
    const beyond = Math.max(0, Math.abs(along(x, y) - length / 2) - length / 2)
    return Math.round(FULL_WEIGHT * (1 - smoothstep(0, options.rampSides + 0.5, Math.sqrt(beside ** 2 + beyond ** 2))))
  })
  return { kind: 'blend', box, targets, weights }
}

function rampPreview(context: ToolContext, ramp: Ramp): Preview {
  const { options, draft } = context
  const { from, to, rise } = ramp
  const length = distance(from, to)
  const grade = Math.abs(rise) / length
  // Walking is judged along the edges of tiles, which climb less than a ramp that runs across them.
  const edgeRise = (1000 * grade * Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y))) / length
  const steep = edgeRise > MAX_WALKABLE_RISE
  const sides = [offsetPath([from, to], options.rampWidth / 2), offsetPath([to, from], options.rampWidth / 2)]
  const words = [
    inMetres(length, 1) + (length > MAX_RAMP_LENGTH - 0.001 ? ' (the longest)' : ''),
    `${Math.round((Math.atan(grade) * 180) / Math.PI)}°`,
    ...(steep ? ['too steep to walk'] : []),
  ]
  return {
    surface: surfaceAfter(rampPatch(ramp, options, draft.terrain.bounds), draft.terrain),
    lines: [{ points: sides.flat(), closed: true, tone: steep ? 'refused' : 'plain' }],
    caption: words.join(', '),
  }
}

export const rampTool: Tool = {
  label: 'Ramp',
  keys: ['M'],
  hint: 'Drag from one end to the other, or click each end, to join them with an even slope.',
  options: ['rampWidth', 'rampSides'],
  preview: ({ options }, { ground }) => (ground ? { brush: { ...ground, radius: options.rampWidth / 2 } } : {}),
  press: (context, { ground }) =>
    ground && {
      least: 2,
      most: 2,
      dragFinishes: true,
      preview(points) {
        const ramp = rampBetween(context, points)
        return ramp ? rampPreview(context, ramp) : { lines: [{ points }] }
      },
      finish(points) {
        const { options, draft, history } = context
        context.withGround(reachOf(points[0], farEnd(points), options), () => {
          const patch = rampPatch(rampBetween(context, points)!, options, draft.terrain.bounds)
          history.perform('Ramp', (gesture) => gesture.patch(patch))
        })
      },
    },
}
