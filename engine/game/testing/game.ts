import type { EntitySpawn, WorldChange } from '../../build/server-part'
import { Grid } from '../../nav/testing/grid'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import type { Point } from '../../world/coordinates'
import { GameClient } from '../client'
import { GameHost, type Seat } from '../host'

const KIND_OF_MARK = { w: 'wolf', g: 'guard', b: 'bird', d: 'deer' }
const LONGEST_WALK_TICKS = 2000

const spawnOf = (kind: string, at: Point): EntitySpawn => ({
  kind,
  ...at,
  rotation: 0,
  traits: BUILTIN_CATALOG.entityKinds.get(kind)!,
})

/** A grid in which `P` is the player start, `w` a wolf, `g` a guard, `b` a bird and `d` a deer. */
export function worldOf(drawing: string): WorldChange {
  const grid = new Grid(drawing)
  const creatures = Object.entries(KIND_OF_MARK).flatMap(([mark, kind]) =>
    grid.all(mark).map((at, index) => [`${kind}-${index}`, spawnOf(kind, at)]),
  )
  const population = { creatures: Object.fromEntries(creatures), playerStarts: [spawnOf('player', grid.find('P'))] }
  return { bounds: grid.bounds, tiles: [...grid.chunks], population }
}

export class Player {
  readonly client = new GameClient((bytes) => this.seat.receive(bytes))
  readonly seat: Seat
  /** Every tile that the server has said this player is on. */
  readonly trail: Point[] = []

  constructor(
    private readonly game: Game,
    name: string,
    at?: Point,
  ) {
    this.seat = game.host.join(name, (bytes) => this.hear(bytes), at)
  }

  get position(): Point {
    return this.trail.at(-1)!
  }

  /** The names of the others in sight. */
  sees(): string[] {
    return [...this.client.entities.values()].flatMap((one) => (one === this.client.self ? [] : one.name)).sort()
  }

  /** Runs the game until the player stops. */
  walkTo({ x, y }: Point): Promise<boolean> {
    const arrived = this.client.walkTo(x, y)
    this.finishWalk()
    return arrived
  }

  finishWalk(): void {
    for (let ticks = 0; this.client.destination; ticks++) {
      if (ticks > LONGEST_WALK_TICKS) throw new Error('The walk does not end.')
      this.game.tick()
    }
  }

  private hear(bytes: Uint8Array): void {
    this.client.receive(bytes)
    const { self } = this.client
    if (self && (self.x !== this.position?.x || self.y !== this.position.y)) this.trail.push({ x: self.x, y: self.y })
  }
}

/** A seeded game with no socket and no clock. */
export class Game {
  readonly host: GameHost

  constructor(world: string | WorldChange, seed = 1) {
    this.host = new GameHost(typeof world === 'string' ? worldOf(world) : world, seed)
  }

  join(name: string, at?: Point): Player {
    const player = new Player(this, name, at)
    this.tick()
    return player
  }

  tick(count = 1): void {
    for (let left = count; left > 0; left--) this.host.tick()
  }

  /** The world changes, and one tick passes. */
  become(drawing: string): void {
    this.host.applyWorldChange(worldOf(drawing))
    this.tick()
  }
}
