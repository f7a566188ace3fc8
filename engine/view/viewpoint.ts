import type { Camera, Vec3 } from '../render/job'
import { axesOf, type Axes, type Orbit } from './orbit'
import { along, dot, normalise, radians, scale, subtract, type Ray } from './vector'

const FIELD_OF_VIEW = 42
const TAN_HALF_VIEW = Math.tan(radians(FIELD_OF_VIEW / 2))
/** A top-down camera stands this far above its target, clear of any mountain, however far it is zoomed in. */
const TOP_DOWN_ALTITUDE = 5000

export interface PaneSize {
  width: number
  height: number
}

/** A camera in a pane of some size: what it sees, and how large. Pixels are CSS pixels, from the pane's top-left. */
export class Viewpoint {
  readonly eye: Vec3
  readonly axes: Axes
  /** Where fog begins and where it hides everything. */
  readonly fog?: { near: number; far: number }
  /** Pixels to a metre, at a distance of 1. */
  private readonly focalLength: number
  /** Each is a normal that points into the view, and its distance from the origin. */
  private readonly planes: number[][]

  constructor(
    readonly orbit: Orbit,
    readonly size: PaneSize,
    reach = 600,
  ) {
    const { distance, topDown, target } = orbit
    const { forward, right, up } = (this.axes = axesOf(orbit))
    this.eye = along(target, forward, topDown ? -TOP_DOWN_ALTITUDE : -distance)
    this.focalLength = size.height / 2 / TAN_HALF_VIEW
    if (!topDown) this.fog = { near: distance * 1.2 + reach * 0.12, far: distance * 3.5 + reach }

    const sides: [Vec3, number][] = [
      [right, size.width / 2 / this.focalLength],
      [up, TAN_HALF_VIEW],
    ]
    this.planes = sides.flatMap(([axis, slope]) =>
      [1, -1].map((sign) => {
        const normal = topDown ? scale(axis, sign) : normalise(along(scale(axis, sign), forward, slope))
        return [...normal, (topDown ? slope * distance : 0) - dot(normal, this.eye)]
      }),
    )
  }

  get camera(): Camera {
    const { distance } = this.orbit
    const { forward, up } = this.axes
    return this.fog
      ? {
          position: this.eye,
          forward,
          up,
          near: Math.max(0.1, distance / 50),
          far: this.fog.far,
          lens: { fieldOfView: FIELD_OF_VIEW },
        }
      : {
          position: this.eye,
          forward,
          up,
          near: 1,
          far: 2 * TOP_DOWN_ALTITUDE,
          lens: { height: 2 * distance * TAN_HALF_VIEW },
        }
  }

  /** How many pixels a metre takes at that distance from the eye. */
  pixelsPerMetre(distance: number): number {
    return this.focalLength / (this.orbit.topDown ? this.orbit.distance : Math.max(distance, 0.01))
  }

  distanceTo(x: number, y: number, z: number): number {
    const { eye } = this
    return Math.sqrt((x - eye[0]) ** 2 + (y - eye[1]) ** 2 + (z - eye[2]) ** 2)
  }

  seesSphere(x: number, y: number, z: number, radius: number): boolean {
    for (const plane of this.planes) if (plane[0] * x + plane[1] * y + plane[2] * z + plane[3] < -radius) return false
    return true
  }

  seesBox(min: Vec3, max: Vec3, margin: number): boolean {
    const furthest = (plane: number[], axis: number): number => plane[axis] * (plane[axis] > 0 ? max : min)[axis]
    return this.planes.every(
      (plane) => furthest(plane, 0) + furthest(plane, 1) + furthest(plane, 2) + plane[3] >= -margin,
    )
  }

  rayThrough(x: number, y: number): Ray {
    const { forward, right, up } = this.axes
    const offset = along(
      scale(right, (x - this.size.width / 2) / this.focalLength),
      up,
      (this.size.height / 2 - y) / this.focalLength,
    )
    return this.orbit.topDown
      ? { origin: along(this.eye, offset, this.orbit.distance), direction: forward }
      : { origin: this.eye, direction: normalise(along(forward, offset, 1)) }
  }

  /** Undefined for a point that is out of the pane. */
  project(point: Vec3): { x: number; y: number } | undefined {
    if (!this.seesSphere(...point, 0)) return undefined
    const { forward, right, up } = this.axes
    const offset = subtract(point, this.eye)
    const pixels = this.pixelsPerMetre(dot(offset, forward))
    return { x: this.size.width / 2 + dot(offset, right) * pixels, y: this.size.height / 2 - dot(offset, up) * pixels }
  }
}
