import type { BuiltSpawn } from '../../build/gameplay'
import type { Entity, Mind } from '../state'
import type { World } from '../world'

export interface Creature {
  entity: Entity
  mind: Mind
  origin: BuiltSpawn
}

/** Called a few times a second, and at once when the creature is struck. It acts by giving the creature orders. */
export type Behaviour = (world: World, creature: Creature) => void
