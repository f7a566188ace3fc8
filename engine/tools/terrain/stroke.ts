import { chunksUnder, type Dab } from '../../draft/brushes'
import type { Point } from '../../world/coordinates'
import type { Patch } from '../../world/patch'
import { between } from '../../world/polygon'
import type { Drag, ToolContext, ToolPointer } from '../tool'
import { evenlyAlong } from './path'

/** Twenty patches a second look continuous, and keep a stroke small on the wire. */
const BEAT_SECONDS = 0.05
/** A longer frame is a stall, and catching up with it would cause the next. */
const MAX_FRAME_SECONDS = 0.4
const INSTANT = 1e-6

/** The patch for one dab that has been held for that long. */
export type Brush = (dab: Dab, seconds: number, pointer: ToolPointer) => Patch | undefined

/** Where the pointer was, so many seconds after the last beat. */
type Moment = Point & { time: number }

/** Dabs along the pointer's path. Time is cut into beats of one length, so frame rate changes nothing. */
export function startStroke(context: ToolContext, label: string, first: ToolPointer, brush: Brush): Drag | undefined {
  if (!first.ground) return undefined
  const { terrain } = context.draft
  const gesture = context.history.begin(label)
  let pointer = first
  /** Empty while the pointer is off the ground, which lifts the brush. */
  let trail: Moment[] = [{ ...first.ground, time: 0 }]
  /** Since the last frame. */
  let moves: Point[] = []

  function dab(at: Point, seconds: number): void {
    const touch = { x: at.x, y: at.y, radius: context.options.radius }
    const keys = chunksUnder(touch, terrain.bounds)
    // Ground that cannot be seen yet is left alone. If its fetch fails, the next dab asks again.
    if (keys.some((key) => !terrain.chunk(key))) return void terrain.load(keys).catch(() => undefined)
    const patch = brush(touch, seconds, pointer)
    if (patch) gesture.patch(patch)
  }

  function lay(path: Point[], seconds: number): void {
    const dabs = evenlyAlong(path, Math.max(0.5, context.options.radius / 3)).slice(1)
    for (const at of dabs) dab(at, seconds / dabs.length)
  }

  function layBeat(): void {
    const end = trail.findIndex(({ time }) => time >= BEAT_SECONDS - INSTANT)
    const [from, to] = [trail[end - 1], trail[end]]
    const cut = between(from, to, Math.min(1, (BEAT_SECONDS - from.time) / (to.time - from.time)))
    lay([...trail.slice(0, end), cut], BEAT_SECONDS)
    trail = [{ ...cut, time: 0 }, ...trail.slice(end).map((each) => ({ ...each, time: each.time - BEAT_SECONDS }))]
  }

  function lift(): void {
    // A flick between two frames has taken no time, and must still leave a mark.
    const seconds = moves.length > 0 ? BEAT_SECONDS : (trail.at(-1)?.time ?? 0)
    if (seconds > INSTANT) lay([...trail, ...moves], seconds)
    trail = []
    moves = []
  }

  dab(first.ground, BEAT_SECONDS)
  return {
    move(next) {
      if (!next.ground) return lift()
      pointer = next
      if (trail.length === 0) trail.push({ ...next.ground, time: 0 })
      moves.push(next.ground)
    },
    tick(seconds) {
      const last = trail.at(-1)
      if (!last) return
      const places = moves.length > 0 ? moves : [last]
      const each = Math.min(seconds, MAX_FRAME_SECONDS) / places.length
      places.forEach(({ x, y }, index) => trail.push({ x, y, time: last.time + each * (index + 1) }))
      moves = []
      while (trail.at(-1)!.time >= BEAT_SECONDS - INSTANT) layBeat()
    },
    release() {
      lift()
      gesture.commit()
    },
    cancel: () => gesture.cancel(),
  }
}
