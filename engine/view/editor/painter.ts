import type { Batch, Material, Vec3 } from '../../render/job'
import type { Rgb } from '../../world/colour'
import type { Point } from '../../world/coordinates'
import { Batcher } from '../batcher'
import type { Label } from '../label'
import { Overlays } from '../overlays'
import type { SceneProbe } from '../scene'
import type { Standing } from '../standing'

const GHOST_OPACITY = 0.62
const GLOW: Material = { unlit: true, transparent: true, overlay: 'depth-tested' }
const MAX_LABELS = 80
/** About how much room plain text takes, in CSS pixels. */
const [LETTER_WIDTH, LINE_HEIGHT] = [7, 15]
const MAX_STACKED = 3
/** Under this many pixels to a metre, a tile is too small to mark. */
const SMALLEST_TILE = 2.5

/** Gathers one frame's lines, see-through shapes and labels. */
export class Painter {
  lines: Overlays
  private labels: Label[] = []
  private extras: Batch[] = []
  private readonly ghosts: Batcher
  private readonly glows: Batcher

  constructor(readonly scene: SceneProbe) {
    this.lines = new Overlays(scene)
    this.ghosts = new Batcher(scene.view.textures)
    this.glows = new Batcher(scene.view.textures)
  }

  /** Whether anything within the radius may be in view, with tiles large enough to see. */
  isNear({ x, y }: Point, radius = 8): boolean {
    const { viewpoint } = this.scene
    const { eye, orbit } = viewpoint
    const reach = orbit.topDown ? orbit.distance * 2 : viewpoint.pixelsPerMetre(1) / SMALLEST_TILE
    // Most of a large world is ruled out here, before its height is looked up.
    if (Math.max(Math.abs(x - eye[0]), Math.abs(y - eye[1])) > reach + radius) return false
    const z = this.scene.surfaceHeight(x, y)
    return (
      viewpoint.seesSphere(x, y, z, radius) &&
      viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, z) - radius) > SMALLEST_TILE
    )
  }

  ghost(shapes: Standing[], tint?: Rgb): void {
    const { viewpoint, view } = this.scene
    for (const standing of shapes)
      this.ghosts.addIfSeen(
        { ...standing, tint: tint ?? standing.tint, opacity: GHOST_OPACITY },
        viewpoint,
        view.quality.detail,
      )
  }

  /** Washes shapes that are drawn already with light. */
  glow(shapes: Standing[], tint: Rgb, opacity: number, roofless = false): void {
    const { viewpoint, view } = this.scene
    for (const standing of shapes) {
      const pixels =
        standing.radius * view.quality.detail * viewpoint.pixelsPerMetre(viewpoint.distanceTo(...standing.centre))
      this.glows.add({ ...standing, tint, opacity }, pixels, 0, roofless)
    }
  }

  label(key: string, text: string, at: Vec3, colour?: string): void {
    const seen = this.labels.length < MAX_LABELS && this.scene.viewpoint.project(at)
    if (seen) this.labels.push({ key, text, colour, ...seen })
  }

  /** One that would be written over another goes on the line above, and in a crowd it is left out. */
  stackedLabel(key: string, text: string, at: Vec3): void {
    const seen = this.labels.length < MAX_LABELS && this.scene.viewpoint.project(at)
    if (!seen) return
    const inTheWay = this.labels
      .filter((other) => Math.abs(other.x - seen.x) < ((other.text.length + text.length) * LETTER_WIDTH) / 2)
      .sort((a, b) => b.y - a.y)
    let { y } = seen
    for (const other of inTheWay) if (Math.abs(other.y - y) < LINE_HEIGHT - 0.5) y = other.y - LINE_HEIGHT
    if (seen.y - y < MAX_STACKED * LINE_HEIGHT) this.labels.push({ key, text, ...seen, y })
  }

  add(...batches: Batch[]): void {
    this.extras.push(...batches)
  }

  finish(): { batches: Batch[]; labels: Label[] } {
    const glows = this.glows.finish().map((batch) => ({ ...batch, material: GLOW }))
    const painted = {
      batches: [...this.extras, ...this.ghosts.finish(), ...glows, ...this.lines.batches()],
      labels: this.labels,
    }
    Object.assign(this, { lines: new Overlays(this.scene), labels: [], extras: [] })
    return painted
  }
}
