import { chunksUnder, type Dab } from '../../draft/brushes'
import type { Point } from '../../world/coordinates'
import type { Patch } from '../../world/patch'
import type { Preview } from '../../world/preview'
import type { Drag, ToolContext, ToolPointer } from '../tool'

/** Twenty patches a second look continuous, and keep a stroke small on the wire. */
const DAB_SECONDS = 0.05

/** The patch for one dab that has been held for that long. */
export type Brush = (dab: Dab, seconds: number, pointer: ToolPointer) => Patch | undefined

export function brushPreview({ options }: ToolContext, { ground }: ToolPointer): Preview {
  return ground ? { brush: { ...ground, radius: options.radius } } : {}
}

/** Dabs along the pointer's path. The time that has passed is shared among them, so frame rate changes nothing. */
export function startStroke(context: ToolContext, label: string, first: ToolPointer, brush: Brush): Drag | undefined {
  if (!first.ground) return undefined
  const { terrain } = context.draft
  const gesture = context.history.begin(label)
  let pointer = first
  /** Undefined while the pointer is off the ground, which lifts the brush. */
  let last: Point | undefined = first.ground
  let path: Point[] = []
  let owed = 0

  function dab(at: Point, seconds: number): void {
    const touch = { x: at.x, y: at.y, radius: context.options.radius }
    const keys = chunksUnder(touch, terrain.bounds)
    // Ground that cannot be seen yet is left alone. If its fetch fails, the next dab asks again.
    if (keys.some((key) => !terrain.chunk(key))) return void terrain.load(keys).catch(() => undefined)
    const patch = brush(touch, seconds, pointer)
    if (patch) gesture.patch(patch)
  }

  function lay(from: Point): void {
    const spacing = Math.max(0.5, context.options.radius / 3)
    const dabs: Point[] = []
    for (const point of path)
      for (let apart; (apart = Math.hypot(point.x - from.x, point.y - from.y)) > spacing; dabs.push(from))
        from = {
          x: from.x + ((point.x - from.x) * spacing) / apart,
          y: from.y + ((point.y - from.y) * spacing) / apart,
        }
    dabs.push((last = path.at(-1) ?? from))
    for (const at of dabs) dab(at, owed / dabs.length)
    path = []
    owed = 0
  }

  function lift(): void {
    // A flick between two frames has taken no time, and must still leave a mark.
    if (path.length > 0) owed ||= DAB_SECONDS
    if (last && owed > 0) lay(last)
    last = undefined
  }

  dab(first.ground, DAB_SECONDS)
  return {
    move(next) {
      if (!next.ground) return lift()
      pointer = next
      last ??= next.ground
      path.push(next.ground)
    },
    tick(seconds) {
      if (last && (owed += seconds) >= DAB_SECONDS) lay(last)
    },
    release() {
      lift()
      gesture.commit()
    },
    cancel: () => gesture.cancel(),
  }
}

/** The share of the way that a blend goes in that time. Two halves of a time go as far as the whole. */
export const blendShare = (strength: number, seconds: number): number =>
  1 - Math.exp(-(1 + 24 * strength ** 2) * seconds)
