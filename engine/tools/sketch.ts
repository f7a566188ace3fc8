import { MAX_POINTS } from '../world/area'
import type { Point } from '../world/coordinates'
import { distance } from '../world/polygon'
import type { Preview } from '../world/preview'
import type { Drag, ToolPointer } from './tool'

export const DEFAULT_REACH = 0.4

/** What a tool makes of a row of clicks. Nothing is written before `finish`, so a cancelled sketch leaves no trace. */
export interface SketchPlan {
  /** How many points it needs. */
  least: number
  /** With this many, it finishes by itself. */
  most?: number
  /** A click on the first point finishes it, with `closed` set. */
  closes?: boolean
  /** Dragging out the first two points finishes it. */
  dragFinishes?: boolean
  snap?(pointer: ToolPointer & { ground: Point }, previous: Point | undefined): Point
  /** For two points or more, unless it needs only one. The last may be the pointer's. */
  preview(points: Point[]): Preview
  finish(points: Point[], closed: boolean): void
}

/** Points that are laid a click at a time. Any can be dragged; a click on the last, as a double click gives, finishes. */
export class Sketch {
  private readonly points: Point[] = []
  private holding = false

  constructor(
    private readonly plan: SketchPlan,
    private readonly onEnd: () => void,
  ) {}

  get canFinish(): boolean {
    return this.points.length >= this.plan.least
  }

  press(pointer: ToolPointer): Drag | undefined {
    const { points, plan } = this
    const { ground, reach = DEFAULT_REACH } = pointer
    if (!ground) return undefined
    const before = [...points]
    const grabbed = this.indexUnder(pointer)
    if (grabbed < 0) points.push(this.snap(pointer, points.at(-1)))
    // The first press drags out a second point, as a line is drawn anywhere else.
    const held = grabbed >= 0 ? grabbed : Math.max(1, points.length - 1)
    let moved = false
    this.holding = true
    return {
      move: (now) => {
        moved ||= now.ground !== undefined && distance(now.ground, ground) > reach
        if (moved && now.ground) points[held] = this.snap(now, points[held - 1])
      },
      release: () => {
        this.holding = false
        const clicked = moved ? -1 : grabbed
        if (clicked === 0 && plan.closes && points.length >= 3) this.finish(true)
        else if (clicked === points.length - 1 || points.length >= (plan.most ?? MAX_POINTS)) this.finish()
        else if (moved && before.length === 0 && plan.dragFinishes) this.finish()
      },
      cancel: () => {
        this.holding = false
        points.splice(0, points.length, ...before)
        if (points.length === 0) this.onEnd()
      },
    }
  }

  preview(pointer: ToolPointer): Preview {
    const { points } = this
    const loose = pointer.ground && !this.holding && this.indexUnder(pointer) < 0
    const shown = distinct(loose ? [...points, this.snap(pointer, points.at(-1))] : points)
    return { ...(shown.length >= Math.min(2, this.plan.least) && this.plan.preview(shown)), points: [...points] }
  }

  removeLast(): void {
    this.points.pop()
    if (this.points.length === 0) this.onEnd()
  }

  finish(closed = false): void {
    const points = distinct(this.points)
    if (points.length < this.plan.least) return
    this.onEnd()
    this.plan.finish(points, closed)
  }

  private snap(pointer: ToolPointer, previous: Point | undefined): Point {
    const ground = pointer.ground!
    return this.plan.snap?.({ ...pointer, ground }, previous) ?? ground
  }

  private indexUnder(pointer: ToolPointer): number {
    const snapped = this.snap(pointer, this.points.at(-2))
    const isUnder = (point: Point): boolean =>
      distance(point, pointer.ground!) <= (pointer.reach ?? DEFAULT_REACH) || distance(point, snapped) === 0
    return this.points.findLastIndex(isUnder)
  }
}

const distinct = (points: Point[]): Point[] =>
  points.filter((point, index) => index === 0 || distance(point, points[index - 1]) > 0)
