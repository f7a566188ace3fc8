import type { EntitySpawn } from '../build/server-part'
import type { Point } from '../world/coordinates'

/** Where an entity is heading. */
export interface Journey {
  goal: Point
  /** The steps that are left, the next one last. Undefined until they are planned. */
  steps?: Point[]
}

export interface Entity extends Point {
  readonly id: number
  /** Replaced, never changed, so that those who see the entity can tell. */
  origin: EntitySpawn
  /** Set for a player. */
  playerName?: string
  /** What the last step still costs. The next is taken when time has paid it off. */
  debt: number
  journey?: Journey
  /** The one of its origin's that it is heading for. */
  waypoint?: number
  /** The tick at which its behaviour next has a say. */
  wakesAt: number
}
