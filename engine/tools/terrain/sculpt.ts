import { smoothPatch, type Dab } from '../../draft/brushes'
import { outwardAt } from '../../draft/falloff'
import type { Point } from '../../world/coordinates'
import type { Preview } from '../../world/preview'
import type { OptionName, ToolOptions } from '../options'
import type { Drag, Tool, ToolContext, ToolPointer } from '../tool'
import { startStroke, type Brush } from './stroke'

export const SCULPT_OPTIONS: OptionName[] = ['radius', 'strength', 'falloff', 'penPressure']

/** The share of the way that a blend goes in that time. Two halves of a time go as far as the whole. */
export const blendShare = (strength: number, seconds: number): number =>
  1 - Math.exp(-(1 + 24 * strength ** 2) * seconds)

/** Heights are on corners, which the finest brush could slip between. It takes the nearest one. */
function dabAt({ x, y }: Point, { radius, falloff }: ToolOptions): Dab {
  return radius < 1 ? { x: Math.round(x), y: Math.round(y), radius, falloff } : { x, y, radius, falloff }
}

/** `halfStrength` is the weight of the falloff at which the brush works half as hard as at its centre. */
export function sculptPreview({ options }: ToolContext, { ground }: ToolPointer, halfStrength = 0.5): Preview {
  if (!ground) return {}
  const { x, y, radius } = dabAt(ground, options)
  return { brush: { x, y, radius, core: radius * outwardAt(options.falloff, halfStrength) } }
}

export const smoothing =
  (context: ToolContext): Brush =>
  (dab, seconds) =>
    smoothPatch(dab, blendShare(context.options.strength, seconds), context.draft.terrain)

/** A stroke with what all sculpting brushes share: falloff, pen pressure, and Shift to smooth. */
export function startSculpting(
  context: ToolContext,
  label: string,
  first: ToolPointer,
  brush: Brush,
): Drag | undefined {
  return startStroke(context, label, first, (at, seconds, pointer) => {
    const { options } = context
    const pressure = options.penPressure ? (pointer.pressure ?? 1) : 1
    if (pressure <= 0) return undefined
    return (pointer.shift ? smoothing(context) : brush)(dabAt(at, options), seconds * pressure, pointer)
  })
}

interface Sculptor extends Pick<Tool, 'label' | 'keys' | 'hint'> {
  /** Besides those that every brush has. */
  options?: OptionName[]
  /** Made anew for each stroke. */
  brush(context: ToolContext, start: Point): Brush
}

export function sculptingTool({ options = [], brush, ...names }: Sculptor): Tool {
  return {
    ...names,
    options: [...options, ...SCULPT_OPTIONS],
    preview: sculptPreview,
    press: (context, first) =>
      first.ground && startSculpting(context, names.label, first, brush(context, first.ground)),
  }
}
