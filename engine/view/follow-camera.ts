import type { Vec3 } from '../render/job'
import { clamp } from '../world/coordinates'
import { shortestTurn } from '../world/scenery'
import type { PaneInput } from './input'
import { axesOf, type Orbit } from './orbit'
import { along, lerp, subtract } from './vector'
import type { PaneSize } from './viewpoint'

const DEGREES_PER_PIXEL = 0.3
const MOST_DRAWN_BACK = 1.6
const KEY_DEGREES_PER_SECOND = 110
export const KEY_TURNS: Record<string, [yaw: number, pitch: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 0.5],
  ArrowDown: [0, -0.5],
}

/** The game's camera: it trails the player, and is turned by dragging with a finger or the right or middle button, or by the arrow keys. */
export class FollowCamera {
  orbit: Orbit
  /** What the player chose. The camera tilts further where a hill would be in the way. */
  private pitch = 40
  private drag?: { x: number; y: number }
  private facingNorth = false
  private drawnBack = 1
  private readonly held = new Set<string>()

  constructor(yaw: number) {
    this.orbit = { target: [0, 0, 0], yaw, pitch: this.pitch, distance: 20 }
  }

  handle(input: PaneInput): void {
    if (input.type === 'down' && (input.button !== 'left' || input.touch)) this.drag = input
    if (input.type === 'up' || input.type === 'blur') this.drag = undefined
    if (input.type === 'blur') this.held.clear()
    if (input.type === 'key' && input.code in KEY_TURNS) this.held[input.down ? 'add' : 'delete'](input.code)
    if (input.type === 'wheel') this.zoom(Math.exp(input.deltaY * 0.0015))
    if (input.type === 'pinch') this.zoom(1 / input.spread)
    if (input.type === 'move' && this.drag) {
      this.turn((this.drag.x - input.x) * DEGREES_PER_PIXEL, (input.y - this.drag.y) * DEGREES_PER_PIXEL)
      this.drag = input
    }
  }

  /** Swings round over the next few frames. */
  faceNorth(): void {
    this.facingNorth = true
  }

  /** It draws back in an upright pane, such as a phone's, or enemies would attack from off the screen. */
  fit({ width, height }: PaneSize): void {
    const drawnBack = clamp(height / Math.max(1, width), 1, MOST_DRAWN_BACK)
    this.orbit = { ...this.orbit, distance: this.orbit.distance * (drawnBack / this.drawnBack) }
    this.drawnBack = drawnBack
  }

  follow(head: Vec3, seconds: number, groundAt: (x: number, y: number) => number): void {
    for (const code of this.held) {
      const [yaw, pitch] = KEY_TURNS[code]
      this.turn(yaw * KEY_DEGREES_PER_SECOND * seconds, pitch * KEY_DEGREES_PER_SECOND * seconds)
    }
    if (this.facingNorth) {
      const left = shortestTurn(0, this.orbit.yaw) * Math.exp(-seconds * 12)
      this.facingNorth = Math.abs(left) > 0.5
      this.orbit = { ...this.orbit, yaw: this.facingNorth ? left : 0 }
    }
    const jumped = Math.hypot(...subtract(head, this.orbit.target)) > 12
    const ease = jumped ? 1 : 1 - Math.exp(-seconds * 9)
    const orbit = { ...this.orbit, target: lerp(this.orbit.target, head, ease) }

    const clear = (pitch: number): boolean =>
      [0.25, 0.5, 0.75, 1].every((share) => {
        const [x, y, z] = along(orbit.target, axesOf({ ...orbit, pitch }).forward, -orbit.distance * share)
        return z > groundAt(x, y) + 0.5
      })
    let pitch = this.pitch
    while (pitch < 85 && !clear(pitch)) pitch += 3
    this.orbit = { ...orbit, pitch: orbit.pitch + (pitch - orbit.pitch) * ease }
  }

  private zoom(factor: number): void {
    this.orbit = { ...this.orbit, distance: clamp(this.orbit.distance * factor, 6, 70) }
  }

  private turn(yaw: number, pitch: number): void {
    this.facingNorth = false
    const before = this.pitch
    this.pitch = clamp(before + pitch, 6, 85)
    // A hill may have tilted it already, and the two together must not tip it over.
    const tilted = Math.min(85, this.orbit.pitch + this.pitch - before)
    this.orbit = { ...this.orbit, yaw: this.orbit.yaw + yaw, pitch: tilted }
  }
}
