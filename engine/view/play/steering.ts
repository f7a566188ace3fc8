import type { GameClient } from '../../game/client'
import type { Point } from '../../world/coordinates'
import { rotate } from '../../world/scenery'

/** To the right and ahead, as the camera looks. */
export const WALK_KEYS: Record<string, Point> = {
  KeyW: { x: 0, y: 1 },
  KeyS: { x: 0, y: -1 },
  KeyD: { x: 1, y: 0 },
  KeyA: { x: -1, y: 0 },
}

/** Eight requests a second at most, where the host allows fifteen. It is longer than a tick, so the briefest tap takes a step. */
const LEAST_GAP_SECONDS = 0.125
const RENEW_SECONDS = 0.5

/** Walks the player while keys are held. */
export class Steering {
  private readonly held = new Set<string>()
  /** The way that the server was last asked for. */
  private way?: Point
  private sinceSent = Infinity
  private yielded = false

  constructor(private readonly client: GameClient) {}

  key(code: string, down: boolean, yaw: number): void {
    if (down && !this.held.has(code)) this.yielded = false
    this.held[down ? 'add' : 'delete'](code)
    this.advance(0, yaw)
  }

  /** At once, since a page that has been left may draw no more frames. */
  letGo(): void {
    this.held.clear()
    if (this.way) this.client.stop()
    this.way = undefined
  }

  /** Another order has been given. It stands until a key is pressed anew. */
  yield(): void {
    this.yielded = true
    this.way = undefined
  }

  advance(seconds: number, yaw: number): void {
    this.sinceSent += seconds
    const way = this.yielded ? undefined : wayOf(this.held, yaw)
    const changed = way?.x !== this.way?.x || way?.y !== this.way?.y
    if (this.sinceSent < (changed ? LEAST_GAP_SECONDS : RENEW_SECONDS) || !(way ?? this.way)) return
    if (way) this.client.steer(way.x, way.y)
    else this.client.stop()
    this.way = way
    this.sinceSent = 0
  }
}

/** The nearest of the eight ways that one can walk. */
function wayOf(held: Set<string>, yaw: number): Point | undefined {
  const [right, ahead] = (['x', 'y'] as const).map((axis) =>
    [...held].reduce((sum, code) => sum + WALK_KEYS[code][axis], 0),
  )
  if (right === 0 && ahead === 0) return undefined
  const { x, y } = rotate({ x: right, y: ahead }, Math.round(yaw / 45) * 45)
  return { x: Math.sign(Math.round(x)), y: Math.sign(Math.round(y)) }
}
