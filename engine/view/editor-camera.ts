import type { Vec3 } from '../render/job'
import { clamp } from '../world/coordinates'
import { rotate, shortestTurn } from '../world/scenery'
import { nearestKnownHeight } from '../world/terrain'
import type { PaneInput } from './input'
import { axesOf, eyeOf, type Orbit } from './orbit'
import type { Scene } from './scene'
import { along, distanceToHeight, dot, lerp, subtract } from './vector'

const DEGREES_PER_PIXEL = 0.3
const MIN_DISTANCE = 2
const FLY_KEYS: Record<string, [forward: number, right: number, up: number]> = {
  KeyW: [1, 0, 0],
  KeyS: [-1, 0, 0],
  KeyD: [0, 1, 0],
  KeyA: [0, -1, 0],
  KeyE: [0, 0, 1],
  KeyQ: [0, 0, -1],
}

type Drag = { x: number; y: number } & ({ kind: 'orbit' | 'look' } | { kind: 'pan'; height: number })

export type CameraStep = Partial<Record<'right' | 'ahead' | 'turn' | 'tilt' | 'zoom', number>>

/** The wheel zooms to the pointer, the middle button or Space pans, Alt orbits, and the right button looks and flies. Two fingers pan and zoom. */
export class EditorCamera {
  private drag?: Drag
  private readonly held = new Set<string>()

  constructor(
    private readonly scene: Scene,
    public orbit: Orbit,
  ) {}

  /** While it is, W, A, S, D, Q and E are its own. */
  get flying(): boolean {
    return this.drag?.kind === 'look'
  }

  /** Returns whether the input was for the camera. */
  handle(input: PaneInput): boolean {
    switch (input.type) {
      case 'key':
        this.held[input.down ? 'add' : 'delete'](input.code)
        return input.code === 'Space' || (this.flying && input.code in FLY_KEYS)
      case 'blur':
        this.held.clear()
        this.drag = undefined
        return false
      case 'wheel':
        this.wheel(input)
        return true
      case 'pinch':
        this.pinch(input)
        return true
      case 'down':
        this.drag ??= this.dragFor(input)
        return this.drag !== undefined
      case 'move':
        if (this.drag) this.dragTo(this.drag, input.x, input.y)
        return this.drag !== undefined
      case 'up':
        if (!this.drag) return false
        this.drag = undefined
        this.settle()
        return true
      case 'hold':
      case 'leave':
        return false
    }
  }

  /** Returns whether it moved. */
  tick(seconds: number): boolean {
    const keys = this.flying ? [...this.held].filter((code) => code in FLY_KEYS) : []
    const { forward, right } = axesOf(this.orbit)
    const hurried = this.held.has('ShiftLeft') || this.held.has('ShiftRight')
    const metres = (6 + this.orbit.distance * 0.7) * seconds * (hurried ? 3 : 1)
    for (const [ahead, aside, above] of keys.map((code) => FLY_KEYS[code]))
      this.move({
        target: along(
          along(along(this.orbit.target, forward, ahead * metres), right, aside * metres),
          [0, 0, 1],
          above * metres,
        ),
      })
    return keys.length > 0
  }

  /** As a key does: in shares of the view's height, in degrees, and as a factor of the distance. */
  step({ right = 0, ahead = 0, turn = 0, tilt = 0, zoom = 1 }: CameraStep): void {
    const { target, distance, yaw, pitch, topDown } = this.orbit
    const shift = rotate({ x: right * distance * 0.77, y: ahead * distance * 0.77 }, topDown ? 0 : yaw)
    const [x, y] = [target[0] + shift.x, target[1] + shift.y]
    this.move({
      target: [x, y, this.scene.surfaceHeight(x, y)],
      distance: distance * zoom,
      ...(!topDown && { yaw: yaw + turn, pitch: clamp(pitch + tilt, 2, 89) }),
    })
  }

  /** Goes some of the way to another's camera. Returns whether there is further to go. */
  approach(goal: Orbit, seconds: number): boolean {
    const { target, yaw, pitch, distance } = this.orbit
    const turn = shortestTurn(yaw, goal.yaw)
    const gap = (Math.hypot(...subtract(goal.target, target)) + Math.abs(goal.distance - distance)) / distance
    const far = gap + (Math.abs(turn) + Math.abs(goal.pitch - pitch)) / 60 > 0.002
    const share = 1 - Math.exp(-seconds * 10)
    this.orbit = far
      ? {
          ...goal,
          target: lerp(target, goal.target, share),
          yaw: yaw + turn * share,
          pitch: pitch + (goal.pitch - pitch) * share,
          distance: distance + (goal.distance - distance) * share,
        }
      : goal
    return far
  }

  /** Fills the view with a sphere, or with no radius keeps its distance. */
  frame(target: Vec3, radius?: number): void {
    this.move({ target, ...(radius && { distance: radius * 2.9 }) })
  }

  private dragFor({ button, alt, x, y }: Extract<PaneInput, { button: string }>): Drag | undefined {
    const turns = button === 'right' ? 'look' : button === 'left' && alt ? 'orbit' : undefined
    if (turns && !this.orbit.topDown) return { kind: turns, x, y }
    if (turns || button === 'middle' || this.held.has('Space'))
      return { kind: 'pan', x, y, height: this.pointUnder(x, y)[2] }
    return undefined
  }

  private dragTo(drag: Drag, x: number, y: number): void {
    if (drag.kind === 'pan') this.pan(drag, { x, y }, drag.height)
    else {
      const yaw = this.orbit.yaw + (drag.x - x) * DEGREES_PER_PIXEL * (drag.kind === 'look' ? 0.6 : 1)
      const pitch = this.orbit.pitch + (y - drag.y) * DEGREES_PER_PIXEL * (drag.kind === 'look' ? 0.6 : 1)
      const turned = {
        ...this.orbit,
        yaw,
        pitch: clamp(pitch, drag.kind === 'look' ? -60 : Math.min(2, this.orbit.pitch), 89),
      }
      this.move(
        drag.kind === 'look'
          ? { ...turned, target: along(eyeOf(this.orbit), axesOf(turned).forward, turned.distance) }
          : turned,
      )
    }
    Object.assign(drag, { x, y })
  }

  /** The ground that was under one pixel comes under the other. */
  private pan(from: { x: number; y: number }, to: { x: number; y: number }, height: number): void {
    this.scene.aim(this.orbit, this.scene.viewpoint.size)
    const [before, after] = [from, to].map(({ x, y }) => this.pointAtHeight(x, y, height))
    this.move({ target: along(this.orbit.target, [before[0] - after[0], before[1] - after[1], 0], 1) })
  }

  /** A trackpad's pinch arrives as the wheel with Ctrl. Its swipe pans, or orbits with Alt. */
  private wheel({ x, y, deltaX, deltaY, ctrl, shift, alt, swipe }: Extract<PaneInput, { type: 'wheel' }>): void {
    const point = this.pointUnder(x, y)
    if (!ctrl && swipe && alt) return this.dragTo({ kind: 'orbit', x: 0, y: 0 }, -deltaX, -deltaY)
    if (!ctrl && (shift || swipe || deltaX !== 0)) return this.pan({ x, y }, { x: x - deltaX, y: y - deltaY }, point[2])
    this.zoomAbout(point, Math.exp(clamp(deltaY * (ctrl ? 0.008 : 0.0016), -0.5, 0.5)))
  }

  private pinch({ x, y, deltaX, deltaY, spread }: Extract<PaneInput, { type: 'pinch' }>): void {
    const from = { x: x - deltaX, y: y - deltaY }
    const point = this.pointUnder(from.x, from.y)
    this.pan(from, { x, y }, point[2])
    this.zoomAbout(point, 1 / spread)
  }

  private zoomAbout(point: Vec3, wanted: number): void {
    const { distance, target } = this.orbit
    const factor = this.limitDistance(distance * wanted) / distance
    this.move({ target: lerp(point, target, factor), distance: distance * factor })
    this.settle()
  }

  private pointUnder(x: number, y: number): Vec3 {
    this.scene.aim(this.orbit, this.scene.viewpoint.size)
    return (
      this.scene.pickGround(this.scene.viewpoint.rayThrough(x, y)) ?? this.pointAtHeight(x, y, this.orbit.target[2])
    )
  }

  /** No further than a few times the camera's distance, or a drag near the horizon would fling it across the world. */
  private pointAtHeight(x: number, y: number, height: number): Vec3 {
    const ray = this.scene.viewpoint.rayThrough(x, y)
    const limit = this.orbit.topDown ? Infinity : this.orbit.distance * 5
    return along(ray.origin, ray.direction, Math.min(limit, distanceToHeight(ray, height) ?? this.orbit.distance))
  }

  /** Slides the target along the line of sight onto the ground, so that the next orbit turns about what is in the middle. */
  private settle(): void {
    if (this.orbit.topDown) return
    const eye = eyeOf(this.orbit)
    const { forward } = axesOf(this.orbit)
    const target = this.scene.pickGround({ origin: eye, direction: forward })
    const distance = target && dot(subtract(target, eye), forward)
    if (target && distance === this.limitDistance(distance!)) this.orbit = { ...this.orbit, target, distance }
  }

  private limitDistance(distance: number): number {
    const { width, height } = this.scene.view.world.terrain.bounds
    return clamp(distance, MIN_DISTANCE, Math.max(width, height) * 2.2 + 40)
  }

  /** The target stays near the world, and the eye above the ground. */
  private move(change: Partial<Orbit>): void {
    const { terrain } = this.scene.view.world
    const { x, y, width, height } = terrain.bounds
    const orbit = { ...this.orbit, ...change }
    const slack = orbit.distance + 20
    const target: Vec3 = [
      clamp(orbit.target[0], x - slack, x + width + slack),
      clamp(orbit.target[1], y - slack, y + height + slack),
      orbit.target[2],
    ]
    const eye = eyeOf({ ...orbit, target })
    const sunk = orbit.topDown
      ? 0
      : Math.max(0, (nearestKnownHeight(terrain, eye[0], eye[1]) ?? -Infinity) + 1 - eye[2])
    this.orbit = { ...orbit, target: along(target, [0, 0, 1], sunk), distance: this.limitDistance(orbit.distance) }
  }
}
